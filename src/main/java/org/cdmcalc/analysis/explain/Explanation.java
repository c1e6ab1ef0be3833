package org.cdmcalc.analysis.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Values;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Words;

/**
 * The answer to a question about one symbol of a run.
 *
 * @param rows the rows that the question covers
 * @param steps a tree for the first of those rows or, with no limits, for each
 */
public record Explanation(
    Result result, Evaluation evaluation, Variable variable, List<Integer> rows, List<Step> steps) {
  /**
   * Explains a symbol, or table.symbol.
   *
   * @param keys what the keys of the row must include, such as a year and a plant's name
   */
  public static Explanation of(Result result, String symbol, List<String> keys, TreeLimits limits) {
    List<Variable> named = result.methodology().require(symbol);
    Project project = result.project();
    // Of namesakes, the first that has such a row and that the run used.
    Variable variable =
        named.stream()
            .filter(candidate -> !matching(project, candidate.table(), keys).isEmpty())
            .min(Comparator.comparing(candidate -> !result.isTouched(candidate)))
            .orElseThrow(() -> noRow(project, named.get(0), keys));
    List<Integer> rows = matching(project, variable.table(), keys);
    var evaluation = new Evaluation(project);
    var explainer = new Explainer(evaluation, limits);
    return new Explanation(
        result,
        evaluation,
        variable,
        rows,
        rows.stream()
            .sorted(Comparator.comparing(row -> !result.isEvaluated(variable, row)))
            .limit(limits.followsEveryRow() ? rows.size() : 1)
            .map(row -> explainer.explain(variable, row))
            .toList());
  }

  /** The checks that failed in the rows' years, or for the whole project. */
  public List<Verdict> failedChecks() {
    Rows all = result.project().rows(variable.table());
    return result.checks().stream()
        .filter(check -> check.outcome() == Outcome.FAIL)
        .filter(
            check ->
                !variable.table().reaches(check.condition().table())
                    || rows.stream()
                        .anyMatch(row -> all.rowIn(check.condition().table(), row) == check.row()))
        .toList();
  }

  /** A year of the project is no obstacle to a value that holds for all of them. */
  private static List<Integer> matching(Project project, Table table, List<String> keys) {
    Rows rows = project.rows(table);
    List<Variable> columns = table.keys();
    List<String> wanted =
        keys.stream()
            .filter(
                key ->
                    table.keyNames().contains(Table.YEAR_KEY)
                        || project.methodology().years().stream()
                            .noneMatch(years -> project.rows(years).find(key) >= 0))
            .map(Words::fold)
            .toList();
    return IntStream.range(0, rows.size())
        .filter(
            row ->
                columns.stream()
                    .map(key -> Values.plain(Objects.requireNonNull(rows.given(key, row))))
                    .map(Words::fold)
                    .toList()
                    .containsAll(wanted))
        .boxed()
        .toList();
  }

  private static BadInputException noRow(Project project, Variable variable, List<String> keys) {
    Rows rows = project.rows(variable.table());
    String asked = keys.stream().map(Words::quote).collect(Collectors.joining(" and "));
    if (variable.table().isParameters()) {
      return new BadInputException(
          project.place(),
          variable.symbol() + " has one value for the whole project, and none for " + asked + ".");
    }
    List<String> labels =
        IntStream.range(0, rows.size()).mapToObj(row -> Words.quote(rows.label(row))).toList();
    return new BadInputException(
        project.place(),
        variable.symbol()
            + " belongs to the table "
            + variable.table()
            + (labels.isEmpty()
                ? ", which has no rows in this project."
                : ", which has no row for " + asked + ". It has " + Words.list(labels, 8) + "."));
  }
}
