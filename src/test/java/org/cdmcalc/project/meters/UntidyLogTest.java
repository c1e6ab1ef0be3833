package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.project.meters.Logs.findings;
import static org.cdmcalc.project.meters.Logs.hourly;
import static org.cdmcalc.project.meters.Logs.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UntidyLogTest {
  private Logs logs;

  @BeforeEach
  void folder(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,v\r2023-01-31 23:00,1234.5\r2023-02-01 00:00,2.125",
        "\uFEFF\"t\",\"v\"\r\n"
            + "\"2023-01-31 23:00\",\"1,234.5\"\r\n"
            + "\"2023-02-01 00:00\" , 2.125 \r\n",
        "sep=;\nt;v\n01.02.2023 00:00;2,125\n31.01.2023 23:00;1.234,5\n",
        "Plant 1, heat\n\n"
            + " V [MWh] \t T \n"
            + "\t\n"
            + "2.125\t2/1/2023 12:00:00 AM\n"
            + "1 234.5\t1/31/2023 11:00 PM\n",
        "t|v|\n"
            + "|MWh|\n"
            + "01/02/2023 0:00|2125 kWh|\n"
            + "t|v|\n"
            + "31/01/2023 23:00|1.2345E3|\n"
            + "Total|1236.625|\n"
            + "Exported today\n",
        "t,v,note\n"
            + "31 Jan 2023 23:00,1234.5,\"two\n"
            + "lines, \"\"quoted\"\"\"\n"
            + "\"Feb 1, 2023\",2.125,\n",
        "t,v\n2023年1月31日 23:00,1234.5\n2023/2/1 0:00:00.000,2.125\n",
        "t,v\n44957.95833,1234.5\n44958,2.125\n",
        "t,v\n1675206000,1234.5\n1675209600000,2.125\n",
        "t,v\n202301312300,1234.5\n20230201T000000,2.125\n",
        "t,v\n2023-01-31T23:00:00+05:30,1234.5\n2023-02-01T00:00:00+0530,2.125\n"
      })
  void everySpellingGivesTheSameMonths(String log) {
    JsonNode months = logs.json(log, "--unit MWh").at("/years/2023/months");
    assertThat(months.at("/2023-01/total").asDouble()).isEqualTo(1234.5);
    assertThat(months.at("/2023-02/total").asDouble()).isEqualTo(2.125);
    assertThat(months.at("/2023-01/covered").asDouble()).isCloseTo(1.0 / 744, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, 热量", "UTF-16LE, 热量", "GB18030, 热量", "windows-1252, Wärme", "UTF-8, 热量"})
  void aLongLogInAnyEncoding(String encoding, String name) {
    String log = hourly("t,m," + name, "2023-01-01T00:00", (name + ",1 ").repeat(8000).strip());
    JsonNode result =
        logs.run(
                log.getBytes(Charset.forName(encoding)),
                "--value " + name + " --meter m --unit GJ --json")
            .json();
    assertThat(total(result.get("meters").get(name))).isEqualTo(8000);
  }

  @Test
  void dateAndTimeMayHaveAColumnEach() {
    String log = "day,hour,v\n2023-05-01,00:00,6\n2023-05-01,00:30,6\n";
    assertThat(total(logs.json(log, "--time day+hour --unit MW"))).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              t;v~2023-01-01;1.234~                        | line 2: "1.234" could have a decimal mark
              t,v~2023-01-01,"1,234"~                      | line 2: "1,234" could have a decimal mark
              t;v~2023-01-01;1.5~2023-01-02;1.234~2023-01-03;1,5~ | line 3: This file has both
              t,v~01/02/2023,1~01/03/2023,1~               | Give --dates as dmy or mdy
              t,v~13/02/2023,1~02/14/2023,1~               | line 3: "02/14/2023" is not a day
              t,v~2023-02-01,1~2023-02-29 00:00,1~ | line 3: "2023-02-29 00:00" is not a day
          t,v~2023-02-01,1~2023-02-02 00:60,1~ | line 3: "2023-02-02 00:60" is not a time
          t,v~2023-02-30,1~                            | line 2: "2023-02-30" is not a day
              t,v~2023-01-01 25:00,1~                      | line 2: "2023-01-01 25:00" is not a time
              t,v~2023-01-01,1,5~                          | line 2: This line has more cells
              t,v,w~2023-01-01,10,1~2023-01-02,1           | line 3: The file is cut off
              t,v~2023-01-01,"1~2023-01-02,1~              | line 2: A quotation mark
              t,v~2023-01-01,1O0~                          | line 2: "1O0" is not a number
              t,v~2023-01-01,1e999~                        | line 2: "1e999" is too large
              t,v~2023-01-01,1~,5~                         | line 3: This line has a value but no time
              t,v (kWh)~2023-01-01,1~                      | values are in kWh, but --unit is MWh
              t,v~,GJ~2023-01-01,1~                        | line 2: The log says that its values are in GJ
              t,v,v~2023-01-01,1,2~                        | Two columns are named "v"
              t,e~2023-01-01,1~                            | There is no column "v". The columns are "t", "e"
              t,v~2023-01-01T00:00Z,1~2023-01-01T01:00,1~  | line 3: Some times have an offset
              t,v~                                         | no readings
              t,v~2023-01-01,~                             | has no numbers
              ~                                            | The file is empty
          """)
  void whatIsInDoubtIsRefusedWithItsCause(String log, String message) {
    assertThat(logs.refusal(log.replace('~', '\n'), "--unit MWh")).contains(message);
  }

  @Test
  void aNameInTwoEncodingsIsOneMeter() {
    // The second is the UTF-8 of the first, and the third has the accent as a character of its own.
    String log =
        hourly(
            "t,m,v",
            "2023-01-01T00:00",
            "S\u00FCd,10 S\u00C3\u00BCd,20 Su\u00CC\u0088d,30 S\u00FCd,40");
    Cli run =
        logs.run(
            log.getBytes(Charset.forName("ISO-8859-1")), "--meter m --unit t --counter --json");
    assertThat(run.json().get("meters").fieldNames()).toIterable().containsExactly("Süd");
    assertThat(total(run.json())).isEqualTo(30);
    assertThat(run.err()).contains("not in UTF-8");
  }

  /** Over 2 MB, so that it is read in parts where there are two processors. */
  @Test
  void aLongFileIsJudgedAsAWhole() {
    String rest = "," + "x".repeat(300) + " ";
    String log = hourly("t,v,note", "2023-01-01T00:00", ("0.5" + rest).repeat(8000).strip());
    Cli whole = logs.run(log + "Total,4000\n", "--unit t --json");
    assertThat(total(whole.json())).isEqualTo(4000);
    assertThat(findings(whole.json())).isEmpty();
    assertThat(whole.err()).contains("line 8002");
    assertThat(logs.refusal(log + "2023-12-31,1x\n", "--unit t")).contains("line 8002");
    String broken = log.replaceAll("x+", "\"" + "x\n".repeat(150) + "\"");
    assertThat(total(logs.json(broken, "--unit t"))).isEqualTo(4000);
    String turning =
        ("13/01/2023,1" + rest + "\n").repeat(3999)
            + ("02/02/2023,1" + rest + "\n").repeat(3)
            + ("01/13/2023,1" + rest + "\n").repeat(3999);
    assertThat(logs.refusal("t,v,note\n" + turning, "--unit t")).contains("line 4004");
  }

  @Test
  void anOptionSettlesTheDoubt() {
    String log = "t;v\n01/02/2023;1.234\n";
    assertThat(
            logs.json(log, "--unit t --dates dmy --decimal comma")
                .at("/years/2023/months/2023-02/total")
                .asDouble())
        .isEqualTo(1234);
    assertThat(
            logs.json(log, "--unit t --dates mdy --decimal point")
                .at("/years/2023/months/2023-01/total")
                .asDouble())
        .isEqualTo(1.234);
  }

  @Test
  void allBadLinesAreReportedAtOnce() {
    assertThat(logs.refusal(hourly("1 2x 3 4y"), "--unit t"))
        .contains("line 3", "line 5", "2 faults");
  }
}
