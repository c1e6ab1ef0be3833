package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.project.meters.Logs.findings;
import static org.cdmcalc.project.meters.Logs.hourly;
import static org.cdmcalc.project.meters.Logs.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummingTest {
  private Logs logs;

  @BeforeEach
  void folder(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steady                   | 100 110 120                     | 20 | ''
          dropout                  | 100 110 0 0 140                 | 40 | zeros=2
          zeros before the first   | 0 0 7000 7010 7020              | 20 | zeros=2 jumps=1
          zeros before a still one | 0 7000 7000                     | 0  | zeros=1 jumps=1
          zeros after the last     | 100 110 0 0                     | 10 | zeros=2
          new meter                | 0 10 20                         | 20 | zeros=1
          reset through zero       | 100 110 0 10 20                 | 30 | zeros=1 resets=1
          reset past zero          | 100 110 4 14 24                 | 30 | resets=1
          reset that overtakes     | 10 20 0 5 15 25 35              | 45 | zeros=1 resets=1
          swap for a lower one     | 9000 9010 0 5000 5010           | 20 | zeros=1 resets=1
          swap for a higher one    | 100 110 120 50000 50010         | 30 | jumps=1
          rollover                 | 99980 99990 5 15                | 20 | resets=1
          dip                      | 100 110 3 130                   | 30 | strays=1
          long dip                 | 1000 1010 3 4 5 1050 1060       | 60 | strays=3
          spike                    | 100 110 99999 130 140           | 40 | strays=1
          two spikes               | 100 110 9999 120 130 9999 140   | 40 | strays=2
          jitter                   | 100 110 109 120                 | 20 | strays=1
          error code               | 100 110 -9999 130               | 30 | negatives=1
          blanks                   | 100 n/a 120 #N/A 140            | 40 | blanks=2
          gap                      | 100 110 120 _ _ _ 160 170       | 70 | gaps=1
          stuck and catching up    | 100 110 110 110 110 150 160     | 60 | ''
          """)
  void aCounterInventsNothing(String name, String values, double expected, String found) {
    JsonNode result = logs.json(hourly(values), "--unit MWh --counter");
    assertThat(total(result)).isEqualTo(expected);
    assertThat(findings(result)).isEqualTo(found);
  }

  @Test
  void manyMetersOfUnequalLengthsKeepTheirOwnReadings() {
    List<String> lines = new ArrayList<>();
    for (int meter = 1; meter <= 300; meter++) {
      for (int hour = 0; hour < 2 + meter * 7 % 40; hour++) {
        lines.add(LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour) + ",M" + meter + "," + meter);
      }
    }
    Collections.shuffle(lines, new Random(1));
    JsonNode result = logs.json("t,m,v\n" + String.join("\n", lines), "--meter m --unit t");
    for (int meter = 1; meter <= 300; meter++) {
      assertThat(result.at("/meters/M" + meter + "/years/2023/total").asInt())
          .isEqualTo(meter * (2 + meter * 7 % 40));
    }
    assertThat(findings(result)).isEmpty();
  }

  @Test
  void timesThatAreCenturiesApartKeepTheirYears() {
    JsonNode years =
        logs.json("t,v\n2223-03-01,4\n1923-03-01,1\n2223-03-02,8\n1923-03-02,2\n", "--unit t")
            .get("years");
    assertThat(years.at("/1923/total").asInt()).isEqualTo(3);
    assertThat(years.at("/2223/total").asInt()).isEqualTo(12);
  }

  @Test
  void theRealSubstation() {
    Path log = Needs.shared().resolve("real/xai4heat_scada_L8.csv");
    Object[] call = {
      "readings", log, "--time", "datetime", "--value", "e", "--unit", "MWh", "--counter", "--json"
    };
    JsonNode result = Cli.run(call).json();
    assertThat(total(result)).isCloseTo(8738.590 - 8353.240, within(1e-9));
    assertThat(result.at("/years/2021/total").asDouble())
        .isCloseTo(7978.227 - 7798.702, within(1e-9));
    assertThat(result.at("/findings/zeros").asInt()).isEqualTo(1094);
  }

  @Test
  void aRiseAcrossTheYearsEndIsSharedByTime() {
    JsonNode result = logs.json("t,v\n2022-12-29,100\n2023-01-02,140\n", "--unit MWh --counter");
    assertThat(result.at("/years/2022/total").asDouble()).isEqualTo(30);
    assertThat(total(result)).isEqualTo(10);
    assertThat(findings(result)).isEqualTo("shared=1");
  }

  @Test
  void aReadingAtNewYearClosesTheOldYear() {
    JsonNode result = logs.json("t,v\n2023-01-01,100\n2024-01-01,465\n", "--unit MWh --counter");
    assertThat(result.get("years").size()).isEqualTo(1);
    assertThat(result.at("/years/2023/months/2023-02/total").asDouble()).isEqualTo(28);
  }

  @Test
  void intervalsAreNotFilledIn() {
    JsonNode result = logs.json(hourly("1 2 0 _ _ 4 - -1 8"), "--unit kWh");
    assertThat(total(result)).isEqualTo(14);
    assertThat(findings(result)).isEqualTo("gaps=1 blanks=1 zeros=1 negatives=1");
    assertThat(result.at("/years/2023/months/2023-01/covered").asDouble())
        .isCloseTo(6.0 / 744, within(1e-6));
    assertThat(result.at("/events/0/from").asText()).isEqualTo("2023-01-01 02:00:00");
  }

  @Test
  void duplicatesCountOnceAndConflictsByTheSmallest() {
    JsonNode result =
        logs.json(
            hourly("5 6 7 8") + "2023-01-01T00:00,5\n2023-01-01T01:00,2\n2023-01-01T02:00,\n",
            "--unit kWh");
    assertThat(total(result)).isEqualTo(5 + 2 + 7 + 8);
    assertThat(findings(result)).isEqualTo("duplicates=2 conflicts=1");
  }

  @Test
  void aRateHoldsForItsOwnIntervalWhenTheLoggerIsSpedUp() {
    var log = new StringBuilder(hourly("60 60 60 60 60 60 60 60 _ _ 60 60 60 60 60 60 60 60"));
    for (int minute = 0; minute < 60; minute += 3) {
      // 18:30 and 18:33 are missing.
      log.append(minute / 6 == 5 ? "" : "2023-01-01 18:%02d,60\n".formatted(minute));
    }
    JsonNode result = logs.json(log.toString(), "--unit kW");
    assertThat(result.get("unit").asText()).isEqualTo("kWh");
    assertThat(total(result)).isEqualTo(16 * 60 + 18 * 3);
    assertThat(findings(result)).isEqualTo("gaps=2");
  }

  @Test
  void aTimeMayEndItsInterval() {
    String log = "t,v\n2023-12-31 23:00,1\n2023-12-31 24:00,2\n2024-01-01 01:00,4\n";
    assertThat(total(logs.json(log, "--unit MWh --stamped end"))).isEqualTo(3);
    assertThat(total(logs.json(log, "--unit MWh --stamped start --to GJ"))).isEqualTo(3.6);
    assertThat(logs.refusal(log, "--unit MWh")).contains("line 3", "--stamped");
  }

  @Test
  void monthlyBillsCoverTheirMonths() {
    JsonNode result = logs.json("t,v\nOct 2023,1\n2023-11,2\n2023-12,4\n", "--unit MWh");
    assertThat(total(result)).isEqualTo(7);
    assertThat(result.at("/years/2023/covered").asDouble()).isCloseTo(92.0 / 365, within(1e-6));
    assertThat(result.get("years").size()).isEqualTo(1);
  }

  @Test
  void theHourThatAutumnRepeatsIsNoDuplicateIfItHasItsOffset() {
    JsonNode result =
        logs.json(
            "t,v\n"
                + "2023-10-01T00:00+02:00,1\n"
                + "2023-10-29T02:00+02:00,2\n"
                + "2023-10-29T02:00+01:00,4\n"
                + "2023-10-31T23:30+01:00,8\n"
                + "2024-01-01T00:00+01:00,16\n",
            "--unit kWh");
    assertThat(result.at("/years/2023/months/2023-10/total").asDouble()).isEqualTo(15);
    assertThat(total(result)).isEqualTo(15);
  }

  @Test
  void manyMetersInAnyOrderAndInSeveralFiles() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int meter = 1; meter <= 100; meter++) {
      for (int day = 0; day <= 600; day++) {
        lines.add(
            LocalDateTime.of(2022, 12, 1, 0, 0).plusDays(day)
                + ",\"M "
                + meter
                + "\","
                + (1000 + day * meter));
      }
    }
    Collections.shuffle(lines, new Random(1));
    List<Object> call =
        new ArrayList<>(
            List.of("readings --time t --value v --meter m --unit GJ --counter --json".split(" ")));
    for (List<String> part :
        List.of(lines.subList(0, 40_000), lines.subList(39_990, lines.size()))) {
      call.add(
          Files.writeString(
              logs.folder().resolve(part.size() + ".csv"),
              "t,m,v\r\n" + String.join("\r\n", part)));
    }
    JsonNode result = Cli.run(call.toArray()).json();
    assertThat(total(result)).isEqualTo(365 * 5050);
    assertThat(result.at("/meters/M 7/years/2023/months/2023-02/total").asDouble()).isEqualTo(196);
    assertThat(findings(result)).isEqualTo("duplicates=10");
  }

  @Test
  void metersMayHaveAColumnEach() {
    JsonNode result =
        logs.json(hourly("t,a,b", "2023-01-01T00:00", "1,10 2,20"), "--value a+b --unit t");
    assertThat(total(result)).isEqualTo(33);
    assertThat(total(result.at("/meters/b"))).isEqualTo(30);
  }

  @Test
  void theWrongKindOfLogDoesNotPassInSilence() {
    String two =
        hourly("t,m,v", "2023-01-01T00:00", "a,1 a,2 a,3")
            + hourly("", "2023-01-01T00:00", "b,4 b,5 b,6");
    assertThat(logs.refusal(two, "--unit t")).contains("--meter");
    assertThat(total(logs.json(two, "--unit t --meter m --only B"))).isEqualTo(15);
    assertThat(logs.refusal(hourly("5 3 6 2 7 1 8 4 9"), "--unit t --counter"))
        .contains("fall too often");
    assertThat(findings(logs.json(hourly("1 2 3 4 5 6 7 8 9 10 11"), "--unit t")))
        .isEqualTo("rising=1");
    assertThat(findings(logs.json(hourly("2 1 8765 2"), "--unit t"))).isEqualTo("peaks=1");
    assertThat(logs.refusal(hourly("1 2"), "--unit kW --counter")).contains("is a rate");
    assertThat(logs.refusal(hourly("1 2"), "--unit K")).contains("do not add up");
  }

  @ParameterizedTest
  @CsvSource({"lower, 394", "higher, 406"})
  void aMeterErrorHoldsOnTheLateDaysAlone(String direction, double expected) {
    String log = "t,v\n2023-03-30,100\n2023-03-31,400\n2023-04-01,-200\n2023-04-02,100\n";
    String late = "--unit MWh --late 2023-03-31..2023-04-01 --error 1% --conservative " + direction;
    assertThat(total(logs.json(log, late))).isEqualTo(expected);
    assertThat(logs.run(log, late + " --monthly").out())
        .containsPattern("2023-03 +500.000 +-?4.000");
  }

  @Test
  void aMeterErrorMayBeOneMeters() {
    String log = "t,a,b\n2023-03-09,100,1000\n";
    String late = "--value a+b --unit MWh --conservative lower --late ";
    assertThat(total(logs.json(log, late + "b:2023-03-01..2023-03-31 --error 1%"))).isEqualTo(1090);
    assertThat(logs.refusal(log, late + "c:2023-03-01..2023-03-31 --error 1%"))
        .contains("no meter");
    assertThat(logs.refusal(log, late + "2023-03-01..2023-03-31 --error 0.5"))
        .contains("percent sign");
    assertThat(logs.refusal(log, late + "2023-03-01..2023-03-31")).startsWith("--error");
  }

  @Test
  void aSampleIsCheckedAgainstStudentsT() {
    // The mean is 100, s is sqrt(10 * 400 / 9), and tables give t = 1.833 for 9 degrees of freedom.
    String log = hourly("80 120 80 120 80 120 80 120 80 120 n/a") + "Total,1000\n";
    Cli wide = logs.run(log, "--sample --unit kJ/kg --json");
    assertThat(wide.status()).isEqualTo(1);
    assertThat(wide.json().at("/sample/precision").asDouble())
        .isCloseTo(1.833 * 20 / 3 / 100, within(1e-4));
    // t * 21.08 / sqrt(n) is 10.42 for 13 and 9.98 for 14.
    assertThat(wide.json().at("/sample/size_needed").asInt()).isEqualTo(14);
    Cli half = logs.run(log, "--sample --population 20");
    assertThat(half.status()).isZero();
    assertThat(half.out()).contains("8.64%", "meets");
    assertThat(logs.refusal(hourly("5"), "--sample")).contains("two values");
  }
}
