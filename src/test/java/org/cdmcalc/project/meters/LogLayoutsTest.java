package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.project.meters.Logs.findings;
import static org.cdmcalc.project.meters.Logs.hourly;
import static org.cdmcalc.project.meters.Logs.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as meters and people lay them out. In the tables here, ~ ends a line. */
class LogLayoutsTest {
  private Logs logs;

  @BeforeEach
  void folder(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          13 06 2023 00:00       | 14 06 2023 00:00
          13/Jun/2023            | 14/Jun/2023
          13JUN2023              | 14JUN2023
          2023-Jun-13            | 2023-Jun-14
          Tue, 13 June 2023      | Wed, 14 June 2023
          13. Juni 2023          | 14. Juni 2023
          13 de junio de 2023    | 14 de junio de 2023
          13/06/23 10:00         | 14/06/23 10:00
          6/13/23                | 6/14/23
          13.06.23               | 14.06.23
          13-Jun-23              | 14-Jun-23
          Jun 13, 23             | Jun 14, 23
          2023-06-13 00:00 DST   | 2023-06-14 00:00 DST
          2023-06-13 1:00 AM IST | 2023-06-14 1:00 a.m. IST
          2023-06-13 10:00 GMT+2 | 2023-06-14 10:00 (UTC+02:00)
          2023-06-13 00:00-05:00 | 2023-06-14 00:00-05:00
          """)
  void eachSpellingIsTwoDaysOfJune(String first, String second) {
    JsonNode june =
        logs.json("t;v\n" + first + ";10\n" + second + ";20\n", "--unit kW")
            .at("/years/2023/months/2023-06");
    assertThat(june.get("total").asDouble()).isEqualTo(24 * 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--unit t", "--unit t --stamped end"})
  void anAmountThatIsDatedAtAMonthsEndCoversThatMonth(String options) {
    JsonNode years =
        logs.json("t,v\n2023-01-31,5\n2023-02-28,6\n2023-03-31,7\n2023-05-31,8\n", options)
            .get("years");
    assertThat(years.fieldNames()).toIterable().containsExactly("2023");
    JsonNode months = years.at("/2023/months");
    assertThat(months.fieldNames())
        .toIterable()
        .containsExactly("2023-01", "2023-02", "2023-03", "2023-05");
    assertThat(months.valueStream().map(month -> month.get("total").asInt()))
        .containsExactly(5, 6, 7, 8);
    assertThat(months.valueStream().map(month -> month.get("covered").asDouble()))
        .containsOnly(1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Jun-23", "06/2023", "2023 June", "juin 2023", "2023年6月"})
  void aMonthAloneCoversThatMonth(String month) {
    JsonNode june =
        logs.json("t,v\n" + month + ",5\n", "--unit t").at("/years/2023/months/2023-06");
    assertThat(june.toString()).isEqualTo("{\"total\":5,\"covered\":1}");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          year first          | t,v~23-06-13,1~23-06-14,2                                   | --unit t --dates ymd | 3 | ''
          times in columns    | t,00:00,06:00,12:00,18:00~2023-06-01,1,2,3,4                | --value 00:00+06:00+12:00+18:00 --unit kW | 60 | ''
          a run of them       | t,0:00,12:00,Total~2023-06-01,1,2,3~2023-06-02,3,5,8        | --value 00:00..12:00 --unit kW | 132 | ''
          ends in columns     | t,12:00,24:00~2023-12-31,1,2                                | --value 2..3 --unit kW --stamped end | 36 | ''
          periods in columns  | t,m,00-06,06-24~2023-06-01,a,1,2~2023-06-01,b,10,0          | --value 3+4 --meter m --unit kW | 102 | zeros=1
          a day from 10:00    | t,10:00,18:00,02:00~2023-12-31,1,2,4                        | --value 2..4 --unit t | 3 | ''
          periods             | d,p,v~2023-06-01,08:00-09:00,10~2023-06-01,09:00-10:00,20   | --time d+p --unit kW | 30 | ''
          of unequal length   | t,v~2023-06-01 08:00-08:30,10~2023-06-01 08:30-12:00,2~2023-06-01 22:00-00:00,1 | --unit kW | 14 | gaps=1
          with closed ends    | d,p,v~2023-06-01,8:00 – 8:59,10~2023-06-01,9-10,20          | --time d+p --unit kW | 30 | ''
          in the evening      | d,p,v~2023-06-01,11:00-12:00 PM,1~2023-06-01,12:00-2:00 PM,2 | --time d+p --unit kW | 5 | ''
          with two dates      | t,v~31.12.2023 22:00 - 01.01.2024 02:00,10                  | --unit kW | 20 | ''
          bills               | t,v~2023-12-22 to 2024-01-10,200                            | --unit kWh | 100 | ''
          offsets, no periods | t,v~2023-06-01 08:00-09:00,1~2023-06-01 08:30-09:00,1~2023-06-01 09:00-09:00,1 | --unit kW | 1.5 | ''
          two offsets         | t,v~2023-03-11 00:00-05:00,1~2023-03-11 12:00-05:00,1~2023-03-12 00:00-05:00,1~2023-03-12 12:00-04:00,1 | --unit kW | 46 | ''
          one period a day    | t,v~2023-06-01 08:00-10:00,1~2023-06-02 08:00-10:00,2       | --unit kW | 6 | gaps=1
          columns backwards   | t,16:00,08:00,00:00~2023-12-31,1,2,4                        | --value 00:00..16:00 --unit kW | 56 | ''
          a minus sign last   | t,v~2023-06-01,10~2023-06-02,4-                             | --unit t | 6 | negatives=1
          hour numbers        | d,h,v~2023-12-31,23,1~2023-12-31,24,2~2024-01-01,1,4        | --time d+h --unit kW --stamped end | 3 | ''
          times in figures    | d,h,v~45078,0800,4~45078,0815,8                             | --time d+h --unit kW | 3 | ''
          no header           | 20230613,2~20230614,1~20230615,4                            | --time 1 --value 2 --unit t | 7 | ''
          nor a first value   | Plant 1~A;13.06.2023;~A;14.06.2023;1,5~A;15.06.2023;2       | --time 2 --value 3 --unit t | 3.5 | blanks=1
          numbers and header  | day,2,x~2023-06-13,1,10~2023-06-14,2,20                     | --time 1 --value 3 --unit t | 30 | ''
          a number as a name  | t,2,1~2023-06-13,1,10~2023-06-14,2,20                       | --value 1 --unit t | 30 | ''
          an unnamed time     | ,v~DD.MM.YYYY,[kWh]~13.06.2023,1~14.06.2023,2               | --time 1 --unit kWh | 3 | ''
          a column of units   | t,v,unit~2023-06-01,1000,kWh~2023-06-02,1.2,MWh             | --unit kWh | 2200 | ''
          before the values   | t,UoM,v~2023-06-01,MWh,1~2023-06-02,MWh,2                   | --unit kWh | 3000 | ''
          one for each column | t,a,ua,b,ub~2023-06-01,1,MWh,5,kWh                          | --value a+b --unit kWh | 1005 | ''
          generating units    | t,v,Unit~2023-06-01,1,G~2023-06-02,2,M2                     | --unit t | 3 | ''
          the heading's unit  | t,Power_kW~2023-06-01,1~2023-06-02,2                        | --value Power_kW --to kWh | 72 | ''
          a rate's heading    | t,flow_m3_h~2023-06-01,1~2023-06-02,2                       | --value flow_m3_h --unit m3/h | 72 | ''
          a day's total       | d,h,v~2023-06-01,09:00,9~2023-06-01,10:00,11~2023-06-01,,20 | --time d+h --unit t | 20 | subtotals=1
          in one column       | t,v~2023-06-01,30~2023-06-01 00:00,9~2023-06-01 01:00,10~2023-06-01 02:00,11 | --unit t | 30 | subtotals=1
          midnight, no total  | t,v~2023-06-01,10~2023-06-01 01:00,9~2023-06-01 02:00,11    | --unit t | 30 | ''
          a labelled total    | t,v,n~2023-06-01 01:00,9,~2023-06-01 02:00,8,total loss~2023-06-01 23:59,17,Day total | --unit t | 17 | subtotals=1
          a label on all      | t,v,n~2023-06-01,9,Total~2023-06-02,8,Total                 | --unit t | 17 | ''
          as Excel writes it  | d,h,v~2023-06-01,09:00,9~2023-06-01,10:00,11~2023-06-01 Total,,20 | --time d+h --unit t | 20 | ''
          months in short     | t,v~Jan-23,1~Feb-23,2~Mar-23,4                              | --unit t | 7 | ''
          a day's average     | t,v,n~2023-06-01 01:00,9,~2023-06-01 02:00,11,~2023-06-01 23:59,10,Daily average | --unit t | 20 | subtotals=1
          averages throughout | t,v,n~2023-06-01 01:00,9,Avg~2023-06-01 02:00,11,Avg~2023-06-01 23:59,20,Total | --unit t | 20 | subtotals=1
          a flag, no unit     | t,v,f~2023-06-01,5,m~2023-06-02,6,m                         | --unit t | 11 | ''
          a month's total     | t,v~2023-06-02,1~2023-06-03,2~June 2023,3                   | --unit t | 3 | subtotals=1
          a period's total    | d,p,v~2023-06-01,08:00-09:00,1~2023-06-01,09:00-10:00,2~2023-06-01,00:00-24:00,3 | --time d+p --unit t | 3 | subtotals=1
          """)
  void aLayoutGivesItsTotal(
      String name, String log, String options, double expected, String found) {
    JsonNode result = logs.json(log.replace('~', '\n') + "\n", options);
    assertThat(total(result)).isCloseTo(expected, within(1e-9));
    assertThat(findings(result)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,v~23-06-13,1~23-06-14,2                      | --unit t                        | as dmy, mdy or ymd
          t,v~13/06/23 01:00,1~13/06/23 02:00,2          | --unit t                        | as dmy, mdy or ymd
          t,v~Jun-01,1~Jun-02,2~Jun-03,2                 | --unit t                        | a day without its year
          t,v~01/06/23,1~02/06/23,2                      | --unit t                        | as dmy or mdy
          t,Import_kWh~2023-06-01,1                      | --value Import_kWh --unit MWh   | in kWh, but --unit is MWh
          t,Import lakh kWh~2023-06-01,1                 | --value 2 --unit kWh            | in lakh kWh, but
          All values in MWh~t,v~2023-06-01,1             | --unit kWh                      | in MWh, but
          t,v~,kWh~2023-06-01,1~t,v~,MWh~2023-06-02,1    | --unit kWh                      | line 5: The log says
          t,v,unit~2023-06-01,1,kWh~2023-06-02,1,kW      | --unit kWh                      | line 3: This line's value is in "kW"
          t,v,unit~2023-06-01,1,MWh~2023-06-02,1,        | --unit kWh                      | line 3: This line has no unit
          t,v,unit~2023-06-01,1,MU~2023-06-02,1,MU~2023-06-03,1,MWh | --unit kWh           | line 2: This line's value is in "MU"
          t,v,w,unit~2023-06-01,1,2,MWh                  | --unit kWh                      | in MWh, but
          t,v~2023-06-01,1                               | --to kWh                        | Give --unit
          t,00:00,12:00,Sum~2023-06-01,1,2,3             | --value 2..4 --unit t           | "Sum" is no time of day
          t,00:00,12:00~2023-06-01,1,2                   | --value 00:00 --unit kW         | as 00:00..12:00
          t,12:00,24:00~2023-06-01,1,2                   | --value 2..3 --unit t           | --stamped
          d,h,v~2023-10-29,25,1                          | --time d+h --unit t             | give --zone
          d,h,v~2023-06-01,48,1                          | --time d+h --unit t             | is no hour of a day
          d,p,v~2023-06-01,8-10,1~2023-06-01,9-11,1      | --time d+p --unit t             | before the one before it has ended
          2023-06-3x,1~2023-06-14,2                      | --time 1 --value 2 --unit t     | line 1
          t,v~2023-06-01,1                               | --value 3 --unit t              | There is no column "3"
          t,v~2023-06-01,50~2023-06-01 01:00,9~2023-06-01 02:00,11 | --unit t              | it is not their sum
          t,v~2023-03-26 01:00,1~2023-03-26 02:00,1      | --unit t --zone Europe/Berlin   | left that time out
          t,v~2023-06-01,1                               | --unit t --zone Europe/Berln    | Did you mean Europe/Berlin?
          t,v~2023-06-01,1                               | --unit t --sheet a              | no use for a CSV file
          """)
  void whatIsInDoubtIsRefused(String log, String options, String message) {
    assertThat(logs.refusal(log.replace('~', '\n') + "\n", options)).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"H, kWh, 48", "'', kW, 48", "'', kWh, 48"})
  void numberedColumnsAreHours(String prefix, String unit, double expected) {
    String log =
        join(24, hour -> "," + prefix + (hour + 1), "t", "\n")
            + "2023-06-01"
            + ",2".repeat(24)
            + "\n";
    assertThat(total(logs.json(log, "--value " + prefix + "1.." + prefix + "24 --unit " + unit)))
        .isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a code                    | 400 410 9999 390          | --unit t                | 1200  | codes=1
          one below zero            | 400 -999 -9999 390        | --unit t                | 790   | codes=2
          a register's end          | 400 65535 999.9 390       | --unit t                | 790   | codes=2
          most of the time          | 9999 9999 9999 390        | --unit t                | 390   | codes=3
          one under the others      | 31000 9999 30000 32000    | --unit t                | 93000 | codes=1
          a reading like one        | 900 999 1100 950          | --unit t                | 3949  | ''
          the highest reading       | 900 999 800 950           | --unit t                | 3649  | ''
          said to be none           | 400 410 999 390           | --unit t --no-data none | 2199  | ''
          said to be one            | 400 410 777 -1            | --unit t --no-data 777;-1 | 810 | blanks=2
          totals with a time        | 9 10 11 30 8 12 11 31     | --unit t                | 61    | subtotals=2 gaps=1
          totals before them        | 30 9 10 11 31 8 12 11     | --unit t                | 61    | subtotals=2 gaps=1
          a sum by chance           | 1 1 1 3 2 1 2 2 1         | --unit t                | 14    | ''
          """)
  void aValueThatIsNoReadingIsAFinding(
      String name, String values, String options, double expected, String found) {
    JsonNode result = logs.json(hourly(values), options);
    assertThat(total(result)).isEqualTo(expected);
    assertThat(findings(result).split(" ")).containsExactlyInAnyOrder(found.split(" "));
  }

  /** Each hour of Berlin's 2023 as the JDK spells it: a kW all year is 8,760 kWh. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uuuu-MM-dd HH:mm      | 0 | --unit kW --zone Europe/Berlin
          uuuu-MM-dd HH:mm      | 1 | --unit kW --zone europe/berlin --stamped end
          dd.MM.uu HH:mm zzz    | 0 | --unit kW
          uuuu-MM-dd'T'HH:mmXXX | 0 | --unit kW --zone Europe/Berlin
          """)
  void aYearWithSummerTimeIsWhole(String pattern, int shift, String options) {
    var format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    assertWholeYear(
        logs.json(
            join(8760, hour -> format.format(berlin(hour + shift)) + ",1\n", "t,v\n", ""),
            options));
  }

  @Test
  void soItIsWithAWordInSummerAloneOrWithPeriodsOrCountedHoursOrACounter() {
    String zone = " --zone Europe/Berlin";
    IntFunction<String> marked =
        hour ->
            berlin(hour).toLocalDateTime()
                + (berlin(hour).getOffset().getTotalSeconds() > 3600 ? " DST" : "")
                + ",1\n";
    assertWholeYear(logs.json(join(8760, marked, "t,v\n", ""), "--unit kW"));
    IntFunction<String> period =
        hour ->
            berlin(hour).toLocalDate()
                + ","
                + berlin(hour).toLocalTime()
                + "-"
                + berlin(hour + 1).toLocalTime()
                + ",1\n";
    assertWholeYear(logs.json(join(8760, period, "d,p,v\n", ""), "--time d+p --unit kW" + zone));
    IntFunction<String> counted =
        hour -> {
          ZonedDateTime midnight = berlin(hour).toLocalDate().atStartOfDay(berlin(0).getZone());
          return midnight.toLocalDate()
              + ","
              + ((berlin(hour).toEpochSecond() - midnight.toEpochSecond()) / 3600 + 1)
              + ",1\n";
        };
    assertWholeYear(
        logs.json(join(8760, counted, "d,h,v\n", ""), "--time d+h --unit kW --stamped end" + zone));
    IntFunction<String> newestFirst =
        hour -> berlin(8760 - hour).toLocalDateTime() + "," + (9000 - hour) + "\n";
    assertWholeYear(logs.json(join(8761, newestFirst, "t,v\n", ""), "--unit kWh --counter" + zone));
  }

  @Test
  void aMonthOutOfLineAndALargeErrorAreWarnings() {
    String log = "t,v\n2023-01,310\n2023-02,280\n2023-03,31\n2023-04,300\n2023-05,310\n";
    assertThat(
            logs.run(log, "--unit t --late 2023-01-01..2023-01-31 --error 20% --conservative lower")
                .out())
        .contains(
            "it is 20%",
            "has 31 for 2023-03 (in t). That is 1 a day, where other months have about 10.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,v (tons)\n2023-06-01,1\n", "t,v,unit\n2023-06-01,1,tons\n"})
  void aUnitThatCannotBeComparedIsAWarning(String log) {
    assertThat(logs.json(log, "--unit t").at("/warnings/0/id").asText())
        .isEqualTo("log_unit_unknown");
  }

  private static void assertWholeYear(JsonNode result) {
    assertThat(total(result)).isEqualTo(8760);
    assertThat(result.at("/years/2023/months/2023-03/total").asInt()).isEqualTo(743);
    assertThat(result.at("/years/2023/months/2023-10/total").asInt()).isEqualTo(745);
    assertThat(findings(result)).isEmpty();
  }

  private static ZonedDateTime berlin(int hour) {
    return Instant.parse("2022-12-31T23:00:00Z")
        .plusSeconds(3600L * hour)
        .atZone(ZoneId.of("Europe/Berlin"));
  }

  private static String join(int count, IntFunction<String> part, String before, String after) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining("", before, after));
  }
}
