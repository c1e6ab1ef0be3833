package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Note;
import org.cdmcalc.project.Project;
import org.cdmcalc.testing.Draft;

/** What the tests of a methodology expect of a project. */
final class Expect {
  private Expect() {}

  /** The symbol's value in its first row, to 1e-9. */
  static void figure(Draft draft, String symbol, double expected) {
    assertThat(draft.number(symbol, 0))
        .as(symbol)
        .isCloseTo(expected, within(1e-9 * Math.abs(expected) + 1e-12));
  }

  /** These warnings are given, and no other. */
  static void warnings(Draft draft, String... names) {
    assertThat(
            draft.run().notes().stream()
                .filter(note -> note.kind() == Note.Kind.WARNING)
                .map(note -> note.text().replaceFirst("(?s) is not met.*", "")))
        .containsExactlyInAnyOrder(names);
  }

  /** These guards fail, as checks or as warnings, and no other. */
  static void guards(Draft draft, String... names) {
    assertThat(tripped(draft.bind()).stream().map(Variable::symbol))
        .containsExactlyInAnyOrder(names);
  }

  /** The guards that fail in any row. */
  static List<Variable> tripped(Project project) {
    var evaluation = new Evaluation(project);
    return project.methodology().conditions().stream()
        .filter(Variable::isGuard)
        .filter(
            guard ->
                IntStream.range(0, project.rows(guard.table()).size())
                    .anyMatch(row -> Outcome.FAIL.label().equals(evaluation.value(guard, row))))
        .toList();
  }

  /** A check is undecided without its declaration, fails on one answer and passes on the other. */
  static void declaration(Draft draft, String symbol, boolean barring, String check) {
    assertThat(draft.outcomes(check)).containsExactly("unknown");
    assertThat(draft.set(symbol, barring).outcomes(check)).containsExactly("fail");
    assertThat(draft.set(symbol, !barring).outcomes(check)).containsExactly("pass");
  }

  static void flawless(Draft draft) {
    assertThat(draft.run().checks())
        .isNotEmpty()
        .allMatch(check -> check.outcome() == Outcome.PASS);
    warnings(draft);
  }
}
