package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A step that is an error in a sheet has no value in the engine, whatever is done with it next. */
class UndefinedStepsTest {
  private static final String TOO_LARGE = "too large for a spreadsheet";

  /** Each formula with what its message says. */
  private static final List<List<String>> UNDEFINED =
      List.of(
          List.of("min(0^-1, 5)", "divides by zero"),
          List.of("1 / zero ^ -2", "divides by zero"),
          List.of("zero ^ zero", "raises 0 to the power 0"),
          List.of("(-8) ^ (1 / 3)", "negative number to a power that is not whole"),
          List.of("((zero - 2) ^ 0.5) ^ 0", "negative number to a power that is not whole"),
          List.of("min(huge * huge, 5)", TOO_LARGE),
          List.of("max(-huge - huge, 5)", TOO_LARGE),
          List.of("1 / (huge / 0.1)", TOO_LARGE),
          List.of("min(floor(10 ^ 400), 5)", TOO_LARGE),
          List.of("if huge + huge > 1 then 1 else 0", TOO_LARGE),
          List.of("min(sum(huge over years), 5)", TOO_LARGE),
          List.of("min(min(huge * 2, 1) over years)", TOO_LARGE),
          List.of("max(sum_before(huge by year) over years)", TOO_LARGE),
          List.of("max(0.1 ^ 400, 5)", "too close to zero"),
          List.of("year_of(date(40000, 1, 1)) ^ 0", "needs a date before"));

  private static final List<String> DEFINED =
      List.of("zero ^ 0.5", "(zero - 2) ^ (zero + 3)", "(zero - 2) ^ zero", "min(huge * 1.5, 5)");

  @Test
  void theEngineSaysWhy() {
    for (List<String> formula : UNDEFINED) {
      assertThat(project("results f\nformula f : number \"F\" = " + formula.get(0)).faults())
          .singleElement()
          .asString()
          .contains("f cannot be worked out, because", formula.get(1));
    }
  }

  @Test
  void libreOfficeHasErrorsInJustTheSameCells(@TempDir Path scratch) throws Exception {
    var entries = new StringBuilder("results zero\n");
    int count = UNDEFINED.size() + DEFINED.size();
    for (int index = 0; index < count; index++) {
      String formula =
          index < DEFINED.size()
              ? DEFINED.get(index)
              : UNDEFINED.get(index - DEFINED.size()).get(0);
      entries.append("formula f%d : number \"F\" = %s\n".formatted(index, formula));
      entries.append("warning w%d \"W\" = f%d != 0\n".formatted(index, index));
    }
    Result result = project(entries.toString()).run();
    var evaluation = new Evaluation(result.project());
    assertThat(List.of("f0", "f1", "f2", "f3"))
        .map(symbol -> evaluation.value(result.methodology().find(symbol).get(0), 0))
        .containsExactly(0.0, -8.0, 1.0, 5.0);
    Sheets.assertRecalculateTheSame(
        List.of(Sheets.export(result, scratch.resolve("undefined.xlsx"))), scratch);
  }

  private static Draft project(String entries) {
    return Draft.ofFormulas(
            "uses years\ninput zero : number \"Zero\"\ninput huge : number \"Huge\"\n" + entries)
        .set("zero", 0)
        .set("huge", 1e308)
        .rows("years", "year\n2020\n2021\n2022");
  }
}
