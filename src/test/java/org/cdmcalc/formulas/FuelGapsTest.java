package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.formulas.Expectations.assertColumn;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TOOL03 03.0, and its estimates for days without data. */
class FuelGapsTest {
  private static Draft current() {
    return Draft.of("TOOL03").set("version", "03.0");
  }

  @Test
  void reproducesAPublishedProjectsFigure() {
    Draft diesel =
        current()
            .rows("years", "year\n2020")
            .rows(
                "fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,diesel,t,1200,43.3 GJ/t,0.0748");
    assertThat(Math.round(diesel.number("PE_FC", 0))).isEqualTo(3887);
    assertThat(diesel.run().checks()).isEmpty();
    assertRefused(diesel.set("fuels", 0, "FC", null), "FC for 2020, diesel in fuels is missing");
  }

  /** A tonne of the oil has 40 GJ, and gives 3 tCO2. */
  private static Draft oil() {
    return current()
        .set("small_end_users", true)
        .rows("years", "year\n2020\n2021")
        .rows(
            "fuels",
            """
            year,fuel,fuel_unit,FC_metered,NCV,EF_CO2
            2020,oil,t,100,40,0.075
            2021,oil,t,110,40,0.075
            """);
  }

  private static Draft everyMethod() {
    return oil()
        .rows(
            "fuel_gaps",
            """
            year,fuel,gap_month,gap_days,gap_method,FC_invoiced,gap_output,gap_capacity,gap_hours,\
            gap_efficiency,FC_earlier,FC_per_device,gap_devices
            2021,oil,2,4,sample,,,,,,,20 kg,50
            2020,oil,1,5,invoices,1500 kg,,,,,,,
            2020,oil,3,5,output,,64,,,80%,,,
            2020,oil,12,10,output,,,500 kW,100,90%,,,
            2021,oil,1,16,earlier years,,,,,,7,,
            """);
  }

  @Test
  void eachMethodsEstimateIsAddedToWhatWasMetered() {
    // 64 GJ at 80% take 2 t. Half a MW for 100 hours is 180 GJ, which at 90% take 5 t.
    assertColumn(everyMethod(), "PE_FC", 3 * (100 + 1.5 + 2 + 5), 3 * (110 + 7 + 0.02 * 50 * 4));
    assertThat(everyMethod().outcomes("fuel_gaps_short")).containsExactly("pass", "pass");
  }

  @Test
  void aGapOverNewYearCountsAgainstBothYears() {
    Draft longer = everyMethod().set("fuel_gaps", 4, "gap_days", 17);
    assertThat(longer.outcomes("fuel_gaps_short")).containsExactly("fail", "fail");
    // December is not within six months of June.
    longer.set("fuel_gaps", 0, "gap_month", 6);
    assertThat(longer.outcomes("fuel_gaps_short")).containsExactly("pass", "pass");
    longer.set("fuel_gaps", 0, "gap_month", 5);
    assertThat(longer.outcomes("fuel_gaps_short")).containsExactly("fail", "fail");
  }

  @Test
  void theDaysInSixMonthsAreThoseOfASlidingWindow() {
    var random = new Random(3);
    int[] days =
        IntStream.range(0, 24).map(month -> Math.max(0, random.nextInt(30) - 12)).toArray();
    int[] months = IntStream.range(0, 24).filter(month -> days[month] > 0).toArray();
    Draft draft = oil();
    for (int month : months) {
      draft.rows(
          "fuel_gaps",
          "year,fuel,gap_month,gap_days,gap_method,FC_invoiced\n%d,oil,%d,%d,invoices,1"
              .formatted(2020 + month / 12, month % 12 + 1, days[month]));
    }
    double[] most = new double[months.length];
    for (int row = 0; row < months.length; row++) {
      for (int from = months[row] - 5; from <= months[row]; from++) {
        int inWindow = Arrays.stream(days, Math.max(0, from), Math.min(24, from + 6)).sum();
        most[row] = Math.max(most[row], inWindow);
      }
    }
    assertColumn(draft, "gap_days_in_6_months", most);
  }

  @Test
  void onlySmallEndUsersMayEstimate() {
    assertThat(everyMethod().set("small_end_users", false).outcomes("fuel_gaps_allowed"))
        .containsExactly("fail", "fail");
  }

  @Test
  void anAmountThatIsGivenCannotLeaveAnEstimateOut() {
    assertRefused(everyMethod().set("fuels", 0, "FC", 100), "FC must include FC_metered");
    assertColumn(everyMethod().set("fuels", 0, "FC", 109), "fuels.FC", 109, 121);
    assertRefused(everyMethod().set("fuels", 0, "FC_metered", null), "FC_metered");
    assertRefused(everyMethod().set("fuel_gaps", 2, "gap_efficiency", null), "gap_efficiency");
    assertRefused(everyMethod().set("version", "02"), "FC for 2020, oil in fuels is missing");
  }

  @Test
  void flagsAnEstimateInAnotherUnitAndHoursThatTheDaysDoNotHave() {
    Expect.guards(everyMethod());
    Expect.guards(everyMethod().set("fuel_gaps", 1, "FC_invoiced", 0.0015), "plausible_fuel_gap");
    Expect.guards(everyMethod().set("fuel_gaps", 3, "gap_hours", 241), "plausible_fuel_gap_limit");
  }

  @Test
  void aGapLiesWithinTheDaysCovered() {
    assertRefused(everyMethod().set("years", 0, "start", "2020-01-28"), "cannot have more days");
    assertRefused(everyMethod().set("fuel_gaps", 0, "gap_days", 29), "cannot have more days");
    assertRefused(everyMethod().set("fuel_gaps", 0, "gap_month", 13), "gap_month");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AM0107", "ACM0011", "AM0058", "AMS-II.H"})
  void aMethodologyCountsAnEstimateAsItDoesMeteredFuel(String id) {
    Draft draft = Draft.from(Path.of("examples", id + "-made-up"));
    double reductions = draft.number("ER", 0);
    double amount = draft.number("fuels.FC", 0);
    draft
        .set("TOOL03_version", "03.0")
        .rows(
            "fuel_gaps",
            "year,fuel,gap_month,gap_days,gap_method,FC_invoiced\n%.0f,%s,12,9,invoices,%s"
                .formatted(draft.number("years.year", 0), draft.value("fuels.fuel", 0), amount / 4))
        .set("fuels", 0, "FC", null)
        .set("fuels", 0, "FC_metered", amount * 3 / 4);
    Expect.figure(draft, "ER", reductions);
  }

  @Test
  void libreOfficeAgrees(@TempDir Path scratch) throws Exception {
    Draft twoFuels =
        everyMethod()
            .rows("fuels", "year,fuel,fuel_unit,FC_metered,w_C\n2020,coal,kg,3000,0.6")
            .rows(
                "fuel_gaps",
                "year,fuel,gap_month,gap_days,gap_method,FC_invoiced\n"
                    + "2020,coal,12,30,invoices,500");
    assertThat(twoFuels.outcomes("fuel_gaps_short")).containsExactly("pass", "pass");
    Sheets.assertRecalculateTheSame(
        List.of(Sheets.export(twoFuels.run(), scratch.resolve("gaps.xlsx"))), scratch);
  }
}
