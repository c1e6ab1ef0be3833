package org.cdmcalc.project.months;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Monthly rows as they are read and made into years. The expected figures are worked by hand. */
class MonthlyTablesTest {
  /** Oil in the last two months of 2013. */
  private static Draft oil(String yearly, String monthly) {
    return Draft.of("TOOL03")
        .rows("years", "year,start\n2013,2013-11-01")
        .rows("fuels", yearly.replace('~', '\n'))
        .rows("monthly_fuels", monthly.replace('~', '\n'));
  }

  private static Draft oil(String monthly) {
    return oil("year,fuel,type,fuel_unit,EF_CO2~2013,oil,oil,t,0.075", monthly);
  }

  private static Result admitted(Draft draft) {
    return Engine.run(Intake.bind(Draft.CATALOGUE, JsonReader.read(draft.json(), "draft.json")));
  }

  private static List<String> warnings(Draft draft, String id) {
    return admitted(draft).warnings().all().stream()
        .filter(warning -> warning.id().equals(id))
        .map(Warning::message)
        .toList();
  }

  @Test
  void theSharedCasesGiveTheirEmissions() throws IOException {
    List<Path> cases = MonthlyWorkbookTest.cases();
    assertThat(cases).isNotEmpty();
    for (Path file : cases) {
      JsonNode found = Cli.run("run", file, "--json").json().get("years");
      Path expected = Path.of(file.toString().replace(".json", ".expected.json"));
      for (var year : new ObjectMapper().readTree(expected.toFile()).get("years").properties()) {
        for (String figure : List.of("BE", "PE", "LE", "ER")) {
          assertThat(found.get(year.getKey()).get(figure).asDouble())
              .as("%s %s %s", file, year.getKey(), figure)
              .isCloseTo(year.getValue().get(figure).asDouble(), within(1e-4));
        }
      }
    }
  }

  @Test
  void eachPropertyHasItsOwnWeight() {
    String months =
        "month,fuel,FC,NCV,EF_CO2,rho,w_C~2013-11,oil,100,40,0.07,0.8,0.8~2013-12,oil,300,44,0.08,0.9,0.9";
    Draft byVolume = oil("year,fuel,fuel_unit~2013,oil,m3", months);
    assertThat(byVolume.number("FC", 0)).isEqualTo(400);
    assertThat(given(byVolume, "NCV")).isCloseTo(43, within(1e-12));
    assertThat(given(byVolume, "rho")).isCloseTo(0.875, within(1e-12));
    assertThat(given(byVolume, "EF_CO2")).isCloseTo((280 + 1056) / 17_200.0, within(1e-12));
    assertThat(byVolume.number("PE_FC", 0)).isCloseTo((64 + 243) * 44 / 12.0, within(1e-9));
    assertThat(oil("year,fuel,fuel_unit~2013,oil,t", months).number("PE_FC", 0))
        .isCloseTo((80 + 270) * 44 / 12.0, within(1e-9));
  }

  private static double given(Draft draft, String symbol) {
    Project project = draft.bind();
    Variable variable = project.methodology().find("fuels." + symbol).get(0);
    return (Double) project.rows(variable.table()).given(variable, 0);
  }

  @Test
  void theMeteredAmountWeightsWhereTheWholeIsBlank() {
    Draft draft =
        oil("month,fuel,FC_metered,NCV~2013-11,oil,100,40~2013-12,oil,300,44")
            .set("TOOL03_version", "03.0");
    assertThat(draft.number("PE_FC", 0)).isCloseTo(17_200 * 0.075, within(1e-9));
  }

  @Test
  void aRowAcrossNewYearIsSharedByDays() {
    Draft draft =
        oil("start,end,fuel,FC,NCV~2013-12-26,2014-01-25,oil,310,44~2013-11-01,2013-12-25,oil,540,40")
            .rows("years", "year,end\n2014,2014-01-25")
            .rows("fuels", "year,fuel,type,fuel_unit,EF_CO2\n2014,oil,oil,t,0.075");
    assertThat(draft.number("PE_FC", 0)).isCloseTo((540 * 40 + 60 * 44) * 0.075, within(1e-9));
    assertThat(draft.number("PE_FC", 1)).isCloseTo(250 * 44 * 0.075, within(1e-9));
    assertThat(draft.notes()).contains("shared by days: 6 in 2013 and 25 in 2014");
    assertThat(draft.outcomes("monitoring_complete")).containsExactly("pass", "pass");
    assertThat(draft.set("fuels", 1, "fuel_unit", "kt").faults().toString())
        .contains("fuel_unit differs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "month~2013-11~2013-12",
        "month~Nov-13~Dec-13",
        "month~November 2013~12/2013",
        "month~2013-11-01~2013-12-31",
        "month~01/11/2013~01/12/2013",
        "month~11/1/2013~12/1/2013",
        "start~2013-11~2013-12-01",
        "year,month~2013,Nov~2013,12",
        "start,end~01/11/2013,30/11/2013~01/12/2013,31/12/2013"
      })
  void monthsAreReadAsPeopleWriteThem(String days) {
    String[] lines = days.split("~");
    Draft draft =
        oil(
            lines[0]
                + ",fuel,FC,NCV~"
                + lines[1]
                + ",Oil,0.1 kt,40~"
                + lines[2]
                + ",oil,300,44000 MJ/t");
    assertThat(draft.number("PE_FC", 0)).isCloseTo(17_200 * 0.075, within(1e-9));
    assertThat(draft.outcomes("monitoring_complete")).containsExactly("pass");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start  | 2013-11-30 | [1].start  | 2013-11-30 would count twice
          end    | 2014-01-05 | [1].end    | not within the period
          end    | 2013-11-15 | [1].end    | before its start
          start  | 41609      | [1].start  | plain number
          fuel   | oli        | [1].fuel   | Did you mean oil?
          FC     | -1         | [1].FC     | at least 0
          FC     | 3 m3       | [1].FC     | Mass and volume do not mix
          FC     | n/a        | [1].FC     | n/a
          NCV    |            | [1].NCV    | NCV for 2013-12, oil is missing
          NCV    | 0          | [1].NCV    | above 0
          EF_CO2 | 0.07       | fuels[0]   | both for the year
          type   | oil        | [1].type   | cannot be given by month
          EF_C02 | 0.07       | [1].EF_C02 | Did you mean EF_CO2?
          """)
  void aFaultIsNamedOnceWithItsPlace(String column, String value, String place, String message) {
    Draft draft =
        oil("start,end,fuel,FC,NCV~2013-11-01,2013-11-30,oil,100,40~2013-12-01,2013-12-31,oil,300,44")
            .set("monthly_fuels", 1, column, value);
    assertThat(draft.faults()).singleElement().asString().contains(place, message);
  }

  @Test
  void aHeaderCanBeInAnyCase() {
    assertThat(oil("Month,Fuel,Fc,ncv~2013-11,oil,100,40~2013-12,oil,300,44").number("FC", 0))
        .isEqualTo(400);
  }

  @Test
  void aPropertyNeedsItsWeightByMonth() {
    Draft draft = oil("month,fuel,NCV~2013-11,oil,40~2013-12,oil,44").set("fuels", 0, "FC", 400);
    assertThat(draft.faults()).singleElement().asString().contains("weighted by FC");
  }

  @Test
  void aMonthWithoutFuelNeedsNoPropertyButOneWithFuelTakesNoDefault() {
    assertThat(oil("month,fuel,FC,NCV~2013-11,oil,0,~2013-12,oil,300,44").number("PE_FC", 0))
        .isCloseTo(990, within(1e-9));
    Draft gas =
        Draft.of("TOOL03")
            .rows("years", "year,start,end\n2013,2013-12-01,\n2014,,2014-01-31")
            .rows("fuels", "year,fuel,fuel_unit\n2013,natural gas,t\n2014,natural gas,t")
            .rows(
                "monthly_fuels",
                "month,fuel,FC,NCV\n2013-12,natural gas,5,\n2014-01,natural gas,5,48");
    assertThat(gas.faults()).singleElement().asString().contains("NCV for 2013-12");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "~2013-12,oil,,"})
  void daysWithoutAValueFailTheCheck(String december) {
    Draft draft = oil("month,fuel,FC,NCV~2013-11,oil,100,40" + december);
    assertThat(draft.number("PE_FC", 0)).isCloseTo(300, within(1e-9));
    assertThat(draft.outcomes("monitoring_complete")).containsExactly("fail");
    assertThat(draft.run().checks().toString()).contains("FC of \"oil\" has no value for 2013-12");
  }

  @Test
  void aWholeMonthThatThePeriodCutsIsSharedAndSaysSo() {
    Draft draft =
        oil("month,fuel,FC,NCV~2013-11,oil,300,40~2013-12,oil,300,40")
            .set("years", 0, "start", "2013-11-21");
    assertThat(draft.number("FC", 0)).isCloseTo(400, within(1e-9));
    assertThat(warnings(draft, "month_cut"))
        .singleElement()
        .asString()
        .contains("2013-11-21 to 2013-11-30");
  }

  /** A year of 100 t a month at 40 GJ/t, with something else in May. */
  private static Draft year(String may) {
    return oil(IntStream.rangeClosed(1, 12)
            .mapToObj(month -> "~2013-" + month + ",oil," + (month == 5 ? may : "100,40"))
            .collect(Collectors.joining("", "month,fuel,FC,NCV", "")))
        .set("years", 0, "start", null);
  }

  @Test
  void aSlipInOneMonthDoesNotHideInTheYear() {
    assertThat(admitted(year("100,41")).warnings().all()).isEmpty();
    assertThat(warnings(year("10,40"), "month_out_of_line"))
        .singleElement()
        .asString()
        .contains("2013-05", "digit");
    assertThat(warnings(year("100,24"), "month_implausible"))
        .singleElement()
        .asString()
        .contains("NCV is 24", "2013-05");
    assertThat(admitted(year("100,24")).anyCheckFailed()).isFalse();
    assertThat(warnings(year("100,4"), "monthly_property_usual"))
        .singleElement()
        .asString()
        .contains("2013-05");
  }

  @Test
  void anImpossibleMonthFailsItsYearUnlessItHasNoFuel() {
    assertThat(admitted(year("100,4")).checkTexts(Outcome.FAIL))
        .singleElement()
        .asString()
        .contains("monthly_property_limit", "NCV is 4", "2013-05", "15 to 56");
    assertThat(admitted(year("1,400")).standing(0)).isEqualTo(Outcome.FAIL);
    assertThat(admitted(year("0,400")).anyCheckFailed()).isFalse();
  }

  @Test
  void onlyWhatTheFirstReleaseCouldComputeMayHaveAValueBothWays() {
    Draft draft =
        Draft.from(Path.of("examples/AM0107-made-up")).rows("monthly", "month,EG_PJ\n2013-01,5");
    assertThat(warnings(draft, "unknown_table"))
        .singleElement()
        .asString()
        .contains("both for the year");
    assertThat(admitted(draft).project().months().used()).isEmpty();
    assertThatThrownBy(() -> admitted(draft.set("monitoring_period", 1)))
        .hasMessageContaining("both for the year");
    Draft incomplete = oil("month,fuel,FC,NCV,EF_CO2~2013-11,oil,100,40,0.07");
    assertThatThrownBy(() -> admitted(incomplete)).hasMessageContaining("both for the year");
  }

  @Test
  void aLateCalibrationLowersWhatEarnsAndNeverRaisesIt() {
    Draft draft =
        Draft.from(Path.of("examples/AM0107-made-up"))
            .set("years", 1, "EG_PJ", null)
            .rows("monthly", "start,end,EG_PJ\n2013-01-01,2013-12-31,1825000")
            .rows(
                "meter_logs",
                "symbol,late,error,conservative\nEG_PJ,2013-03-10..2013-03-19,0.5%,lower");
    assertThat(draft.number("EG_PJ", 1)).isCloseTo(1_825_000 - 250, within(1e-6));
    assertThat(admitted(draft).notes().toString()).contains("lowered by 0.5%");
    assertThatThrownBy(() -> admitted(draft.set("meter_logs", 0, "conservative", "higher")))
        .isInstanceOfSatisfying(
            BadInputException.class,
            refusal -> assertThat(refusal.faults().toString()).contains("not conservative"));
    assertThat(
            warnings(
                draft.set("meter_logs", 0, "late", "2012-03-10..2012-03-19"), "calibration_unused"))
        .hasSize(1);
  }

  @Test
  void aMissingAmountIsNamedPlainlyWhereOnlyGapsHaveADefault() {
    Draft draft =
        Draft.of("TOOL03")
            .set("TOOL03_version", "03.0")
            .rows("years", "year\n2013")
            .rows("fuels", "year,fuel,fuel_unit,NCV,EF_CO2\n2013,oil,t,40,0.075");
    assertThat(draft.faults())
        .singleElement()
        .asString()
        .contains("FC for 2013, oil in fuels is missing. Amount of the fuel burnt")
        .doesNotContain("default");
  }

  @Test
  void aTableThatTheFirstReleasePassedOverIsReadOnlyIfTheProjectIsNewer() {
    Function<String, Draft> named =
        name ->
            Draft.of("TOOL05")
                .rows("years", "year,start,EF_grid,TDL\n2021,2021-12-01,1,0")
                .rows("sites", "site,scenario\nA,A")
                .rows("consumption", "year,site,EC_PJ\n2021,A,7")
                .rows(name, "month,EC_PJ\n2021-12,5");
    Draft older = named.apply("monthly");
    assertThat(older.number("PE_EC", 0)).isEqualTo(7);
    assertThat(warnings(older, "unknown_table"))
        .singleElement()
        .asString()
        .contains("call it cdm_monthly");
    assertThat(named.apply("cdm_monthly").number("PE_EC", 0)).isEqualTo(12);
    assertThat(named.apply("monthly").set("TOOL07_version", "07.0").number("PE_EC", 0))
        .isEqualTo(12);
  }

  @Test
  void captivePowerIsPricedByItsMonths() {
    Draft draft =
        Draft.of("TOOL05")
            .rows("years", "year,start,end\n2013,2013-12-01,\n2014,,2014-01-31")
            .rows("sites", "site,scenario,captive_option,captive_heat\nB,B,B1,none")
            .rows("consumption", "year,site,TDL\n2013,B,0\n2014,B,0")
            .rows("captive_plants", "site,plant\nB,G")
            .rows("captive_generation", "year,site,plant\n2013,B,G\n2014,B,G")
            .rows("captive_fuels", "year,site,plant,fuel,fuel_unit\n2013,B,G,oil,t\n2014,B,G,oil,t")
            .rows("monthly_consumption", "month,site,EC_PJ\n2013-12,B,120\n2014-01,B,90")
            .rows(
                "monthly_captive_generation",
                """
                start,end,site,plant,EG
                2013-01-01,2013-11-30,B,G,0
                2013-12-01,2013-12-31,B,G,240
                2014-01-01,2014-01-31,B,G,180
                2014-02-01,2014-12-31,B,G,0\
                """)
            .rows(
                "monthly_captive_fuels",
                """
                start,end,site,plant,fuel,FC,NCV,EF_CO2
                2013-01-01,2013-11-30,B,G,oil,0,,
                2013-12-01,2013-12-10,B,G,oil,20,42,0.073
                2013-12-11,2014-01-31,B,G,oil,78,43.5,0.075
                2014-02-01,2014-12-31,B,G,oil,0,,\
                """);
    assertThat(draft.number("PE_EC", 0))
        .isCloseTo(120 * (20 * 42 * 0.073 + 31.5 * 43.5 * 0.075) / 240, within(1e-9));
    assertThat(draft.number("PE_EC", 1)).isCloseTo(90 * 46.5 * 43.5 * 0.075 / 180, within(1e-9));
    assertThat(draft.outcomes("monitoring_complete")).containsExactly("pass", "pass");
  }

  private static final String OWN =
      """
      uses years
      results total
      key boiler : text
        "Boiler"
      table steam[year, boiler] within years
        "Steam"
      input m[steam] : t, at least 0
        "Mass"
      input h[steam] : GJ/t%s
        "Enthalpy"
      formula total[year] : GJ
        "Heat"
        = sum(m * h over steam)
      """;

  private static Draft steam(String weight) {
    return Draft.ofFormulas(OWN.formatted(weight))
        .rows("years", "year,start\n2013,2013-11-01")
        .rows("steam", "year,boiler\n2013,B1")
        .rows("monthly_steam", "month,boiler,m,h\n2013-11,B1,10,2\n2013-12,B1,30,3");
  }

  @Test
  void aUsersCatalogueStatesItsWeightsOrIsWarned() {
    assertThat(steam(", weighted by m").number("total", 0)).isCloseTo(110, within(1e-9));
    assertThat(steam("").number("total", 0)).isCloseTo(40 * (60 + 93) / 61.0, within(1e-9));
    assertThat(steam("").run().warnings().all())
        .anyMatch(one -> one.id().equals("month_weight_unknown"));
    assertThatThrownBy(steam(", weighted by mm")::run).hasMessageContaining("no symbol mm");
    assertThatThrownBy(steam(", weighted by h")::run).hasMessageContaining("A weight is an amount");
  }

  @Test
  void aCataloguesOwnTableKeepsTheName() {
    Draft draft =
        Draft.ofFormulas(
                """
                uses years
                results total
                key month : whole number
                  "Month"
                table monthly[year, month] within years
                  "Mine"
                input x[monthly] : GJ
                  "Mine"
                input y[year] : GJ
                  "Yearly"
                formula total[year] : GJ
                  "Both"
                  = y + sum(x over monthly)
                """)
            .rows("years", "year,start\n2013,2013-12-01")
            .rows("monthly", "year,month,x\n2013,12,5")
            .rows("cdm_monthly", "month,y\n2013-12,7");
    assertThat(draft.number("total", 0)).isEqualTo(12);
    assertThat(draft.bind().months().tables())
        .extracting(MonthlyTable::name)
        .containsExactly("cdm_monthly");
  }
}
