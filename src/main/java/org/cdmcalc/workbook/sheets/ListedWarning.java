package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.xlsx.write.CellSeries;
import org.jspecify.annotations.Nullable;

/**
 * A check or a warning that a workbook can come to show.
 *
 * @param text what must hold, or what was found
 * @param tests whether it is raised, by the row of the year, or under {@link #PROJECT} alone
 * @param condition the catalogue's, if it is one of those
 */
record ListedWarning(
    String id,
    String text,
    boolean isCheck,
    Map<Integer, Test> tests,
    @Nullable Variable condition) {
  /** Stands for a year's row in what concerns the whole project. */
  static final int PROJECT = -1;

  private static final int LONGEST_TEXT = 500;

  /**
   * @param formula empty if no edit can change the outcome
   */
  record Test(String formula, boolean raised) {}

  /** The checks, and then the warnings in the order of a result's. */
  static List<ListedWarning> allOf(ChecksSheet checks) {
    List<ListedWarning> all = new ArrayList<>();
    checks.conditions(Variable.Role.CHECK).forEach(check -> all.add(of(check, checks)));
    givenResults(checks).ifPresent(all::add);
    checks.result().inputWarnings().stream()
        .collect(
            Collectors.groupingBy(
                warning -> List.of(warning.id(), column(warning, checks) == PROJECT),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(alike -> all.add(ofTheFiles(alike, checks)));
    checks.conditions(Variable.Role.WARNING).forEach(warning -> all.add(of(warning, checks)));
    return all;
  }

  private static ListedWarning of(Variable condition, ChecksSheet checks) {
    Map<Integer, Test> tests = new HashMap<>();
    Table table = condition.table();
    for (int year : checks.columns(table)) {
      tests.put(
          year,
          new Test(
              checks.cell(condition, year) + "=" + FormulaPart.quote(Outcome.FAIL.label()),
              checks.outcome(condition, year) == Outcome.FAIL));
    }
    return new ListedWarning(
        condition.symbol(),
        Words.sentence(condition.description())
            + (table.isParameters() || table.isYears()
                ? ""
                : " The sheet " + SheetNames.calculation(table) + " marks the rows."),
        condition.role() == Variable.Role.CHECK,
        tests,
        condition);
  }

  private static Optional<ListedWarning> givenResults(ChecksSheet checks) {
    Project project = checks.layout().project();
    List<Variable> given = checks.result().givenResults();
    boolean yearly =
        checks.years() > 0 && given.stream().allMatch(figure -> figure.table().isYears());
    Map<Integer, Test> tests = new HashMap<>();
    for (int year : yearly ? IntStream.range(0, checks.years()).toArray() : new int[] {PROJECT}) {
      var ranges = new StringJoiner(",", "COUNTA(", ")>0");
      boolean raised = false;
      for (Variable figure : given) {
        Rows rows = project.rows(figure.table());
        CellSeries cells = checks.layout().inputs().cells(figure).orElseThrow();
        ranges.add(yearly ? cells.cell(year, "") : cells.range(0, rows.size() - 1, ""));
        raised |= !yearly || rows.isGiven(figure, year);
      }
      tests.put(year, new Test(ranges.toString(), raised));
    }
    return given.stream()
        .map(figure -> figure.symbol() + " is given on the sheet " + figure.table())
        .reduce((first, second) -> first + ", and " + second)
        .map(
            text ->
                new ListedWarning(
                    Result.GIVEN_WARNING,
                    text + ", so it does not follow from the methodology's equations.",
                    false,
                    tests,
                    null));
  }

  private static ListedWarning ofTheFiles(List<Warning> alike, ChecksSheet checks) {
    Map<Integer, Test> tests = new HashMap<>();
    alike.forEach(warning -> tests.put(column(warning, checks), new Test("", true)));
    long more = alike.stream().map(Warning::message).distinct().count() - 1;
    return new ListedWarning(
        alike.get(0).id(),
        Words.shortened(alike.get(0).message(), LONGEST_TEXT)
            + (more == 0 ? "" : " The sheet Notes has " + more + " more of this kind.")
            + " After a correction, regenerate this workbook.",
        false,
        tests,
        null);
  }

  private static int column(Warning warning, ChecksSheet checks) {
    return IntStream.range(0, checks.years())
        .filter(row -> Objects.equals(checks.year(row), warning.year()))
        .findFirst()
        .orElse(PROJECT);
  }
}
