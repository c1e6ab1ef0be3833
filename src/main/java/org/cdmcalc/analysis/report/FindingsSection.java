package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.analysis.explain.Origin;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Words;

/** The checks with their outcomes, and the warnings with the project's explanations. */
record FindingsSection(ShownValues values, Outline outline) {
  private static final int MOST_OUTCOMES = 6;

  /** The yes/no input that a check only repeats, if it does. */
  private static Optional<Variable> declaration(Variable check) {
    Term holds = check.condition().orElseThrow();
    return (holds instanceof Term.Not not ? not.operand() : holds) instanceof Term.Ref ref
            && ref.variable().role() == Variable.Role.INPUT
            && ref.variable().table().isParameters()
        ? Optional.of(ref.variable())
        : Optional.empty();
  }

  static boolean isDeclared(Variable input, Result result) {
    return result.checks().stream()
        .anyMatch(check -> declaration(check.condition()).orElse(null) == input);
  }

  void checks() {
    List<List<Prose>> rows = new ArrayList<>();
    values.result().checks().stream()
        .collect(Groups.by(Verdict::condition))
        .forEach(
            (check, verdicts) ->
                rows.add(
                    List.of(
                        values.words().description(check),
                        Prose.of(
                            ReportWords.place(check, values.methodology()).replaceFirst("^$", "–")),
                        outcomes(check, verdicts))));
    if (!rows.isEmpty()) {
      outline.section("Applicability and other checks");
      outline.table(
          "The conditions that were checked", List.of("Condition", "Reference", "Outcome"), rows);
    }
  }

  /** Rows with the same outcome share a line. Those that fail come first. */
  private Prose outcomes(Variable check, List<Verdict> verdicts) {
    Collection<List<Verdict>> alike =
        verdicts.stream()
            .sorted(Comparator.comparing(verdict -> verdict.outcome() != Outcome.FAIL))
            .collect(Groups.by(verdict -> verdict.outcome() + verdict.detail().finding()))
            .values();
    return Prose.join(
            "\n", alike.stream().limit(MOST_OUTCOMES).map(same -> outcome(check, same)).toList())
        .plus(
            alike.size() > MOST_OUTCOMES ? "\nThe calculation workbook has the other rows." : "",
            Style.QUIET);
  }

  private Prose outcome(Variable check, List<Verdict> same) {
    Rows rows = values.rows(check.table());
    Verdict first = same.get(0);
    String where =
        same.size() == rows.size()
                && (first.outcome() != Outcome.FAIL || check.table().isParameters())
            ? ""
            : (check.table().isYears() ? " in " : " for ")
                + Words.list(
                    same.stream().map(verdict -> rows.label(verdict.row())).toList(),
                    2 * MOST_OUTCOMES);
    String detail = first.detail().finding().strip();
    Optional<Variable> declared = declaration(check);
    if (first.outcome() == Outcome.UNKNOWN) {
      return declared.isPresent()
          ? Prose.of("Not declared", Style.WARNING)
          : Prose.of("Not decided" + where, Style.WARNING)
              .plus(values.words().text(": " + detail).in(Style.QUIET));
    }
    return (first.outcome() == Outcome.FAIL
            ? Prose.of("Not met" + where, Style.ALERT)
            : Prose.of("Met" + where, Style.STRONG))
        .plus(values.words().text(detail.isEmpty() ? "" : ". " + detail))
        .plus(declared.map(this::basis).orElse(""), Style.QUIET);
  }

  /** The program has not seen for itself that such a condition holds. */
  private String basis(Variable declared) {
    Origin origin = Origin.of(values.result().project(), declared, 0);
    return origin.isGiven()
        ? ", as declared" + (origin.source().isEmpty() ? "" : ". Source: " + origin.source())
        : ", by default";
  }

  void warnings() {
    outline.section("Warnings and their explanations");
    List<WarningList.Line> lines = values.result().warnings().lines();
    if (lines.isEmpty()) {
      outline.text(Prose.of("The calculation raised no warning."));
      return;
    }
    outline.table(
        "What needed a second look, and the project's answer",
        List.of("Warning", "Explanation"),
        lines.stream()
            .map(
                line ->
                    List.of(
                        warning(line),
                        line.isOpen()
                            ? Prose.of("Not yet explained", Style.WARNING)
                            : Prose.of(
                                line.years().isEmpty() ? line.explanation() : line.answer())))
            .toList());
  }

  /** The id comes last, for the analyst who answers it. */
  private Prose warning(WarningList.Line line) {
    return values.finding(line.words()).plus(" [" + line.id() + "]", Style.QUIET);
  }
}
