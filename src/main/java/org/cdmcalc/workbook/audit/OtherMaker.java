package org.cdmcalc.workbook.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.audit.ComputedCells.Computed;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SpareCells;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/**
 * Judges a workbook that another release or another catalogue made. Its sheets, steps and formulas
 * may differ from today's without anyone having edited them, so a formula is judged by the value
 * that it gives, and never by its text.
 */
final class OtherMaker {
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+(E[-+]?\\d+)?");

  private static final String COMPUTED_OTHERWISE =
      " has the formula that cdmcalc wrote, but cdmcalc now computes another value.";

  /** Whether the workbook's own record shows that nobody has changed a formula or a name. */
  private final boolean unedited;

  private final OwnWorkbook theirs;
  private final Project project;
  private final Methodology methodology;
  private final ComputedCells computed;
  private final RateTolerance rates;
  private final Depths depths = new Depths();
  private final List<Disagreement> findings = new ArrayList<>();

  /** The formula of each symbol and table, in the words of the catalogue that made the workbook. */
  private final Map<List<String>, String> equations = new HashMap<>();

  private final Map<Variable, Boolean> sameEquations = new HashMap<>();

  /** Those with a cause of their own, which explains the other values that rest on them. */
  private final Set<Variable> edited = new HashSet<>();

  private final List<Computed> differing = new ArrayList<>();
  private final Set<String> otherValues = new LinkedHashSet<>();
  private final Set<String> otherChecks = new LinkedHashSet<>();

  OtherMaker(OwnWorkbook theirs, OwnWorkbook fresh, Project project) {
    this.theirs = theirs;
    this.project = project;
    unedited = theirs.hasItsFormulas() && theirs.written().hasAllNames(theirs.book().names());
    methodology = project.methodology();
    var evaluation = new Evaluation(project);
    rates = new RateTolerance(evaluation);
    computed = new ComputedCells(theirs, fresh, evaluation);
    // Release 0.1.0 gave them a sheet of their own.
    for (String name :
        theirs
            .book()
            .find(SheetNames.EQUATIONS)
            .or(() -> theirs.book().find(SheetNames.NOTES))
            .stream()
            .toList()) {
      SheetCells cells = theirs.book().sheet(name);
      for (int row : cells.rows()) {
        equations.put(List.of(cells.text(row, 0), cells.text(row, 1)), cells.text(row, 4));
      }
    }
  }

  Comparison compare() {
    findings.addAll(computed.misfits());
    theirs.sheets().values().stream()
        .filter(SheetLabels::hasDefaults)
        .forEach(this::compareDefaults);
    compareNames();
    Spreadsheet assumed = withExpectedValues();
    computed.cells().values().forEach(cell -> compare(cell, assumed));
    blame();
    List<String> remarks = new ArrayList<>();
    remarks.add(
        "Another release of cdmcalc or other catalogue files made this workbook, so its formulas"
            + " were judged by their values. Its standings, counts of checks and tests of the"
            + " layout were not compared. To bring it up to date, run: cdmcalc regenerate");
    long uncalculated = computed.cells().values().stream().filter(this::lacksValue).count();
    if (uncalculated > 0) {
      remarks.add(
          "Formulas with no stored value: "
              + uncalculated
              + ". Only the simple ones were worked out, so an edit may have been missed. Open the"
              + " workbook in Excel, save it, and audit it again.");
    }
    add(remarks, "Values that are computed in another way now: ", otherValues);
    add(remarks, "Checks that now test something else, and have another outcome: ", otherChecks);
    return new Comparison(
        (int) computed.cells().values().stream().filter(cell -> cell.expected() != null).count(),
        findings,
        remarks);
  }

  private static void add(List<String> remarks, String heading, Set<String> names) {
    if (!names.isEmpty()) {
      remarks.add(heading + Words.list(List.copyOf(names), 40) + ".");
    }
  }

  /**
   * A script stores no values. With the engine's in their place, and in that of what was pasted,
   * each formula is tried alone.
   */
  private Spreadsheet withExpectedValues() {
    boolean byScript = computed.cells().values().stream().anyMatch(this::lacksValue);
    Map<String, SheetCells> sheets = new LinkedHashMap<>();
    for (String name : theirs.book().sheets()) {
      var copy = new SheetCells(name);
      theirs
          .book()
          .sheet(name)
          .forEach(
              (at, content) -> {
                Computed cell = computed.cells().get(at);
                Content expected =
                    cell != null && (lacksValue(cell) || (byScript && !content.isFormula()))
                        ? cell.expected()
                        : null;
                copy.cell(
                    at.row(),
                    at.column(),
                    expected == null ? content : content.withValue(expected.value()));
              });
      sheets.put(name, copy);
    }
    return Spreadsheet.of(sheets, theirs.book().names());
  }

  private boolean lacksValue(Computed cell) {
    return theirs.book().at(cell.at()).value().equals(Content.NOT_CALCULATED);
  }

  private void compare(Computed cell, Spreadsheet assumed) {
    Content found = theirs.book().at(cell.at());
    if (!found.isFormula()
        && unedited
        && (found.isEmpty()
            || theirs.written().has(cell.sheet().cells(), cell.at().row(), found))) {
      // That release had no formula here.
      return;
    }
    if (!found.isFormula()) {
      cause(
          cell,
          (found.isEmpty() ? " had its formula cleared." : " has a value pasted over its formula.")
              + values(cell, found));
      return;
    }
    if (!unedited && isTypedNumber(cell, found)) {
      cause(cell, " has an edited formula, which reads no cell." + values(cell, found));
      return;
    }
    Content given = assumed.contradiction(cell.at()).orElse(null);
    if (given == null || (lacksValue(cell) && agrees(cell, given))) {
      if (!lacksValue(cell) && !agrees(cell, found)) {
        differing.add(cell);
      }
    } else if (!lacksValue(cell) || isFigure(cell) || (!unedited && isComputedAsBefore(cell))) {
      cause(
          cell,
          (!unedited
                  ? " has another formula than cdmcalc wrote, or was not calculated again."
                  : lacksValue(cell) ? COMPUTED_OTHERWISE : " was not calculated again.")
              + (" It gives " + given.shown())
              + (lacksValue(cell)
                  ? ", but should give " + assumed.at(cell.at()).shown() + "."
                  : ", but was saved with " + found.shown() + ".")
              + formula(found));
    } else {
      note(cell);
    }
  }

  /** cdmcalc itself writes a count, or the 0 of an empty sum, as a formula of one number. */
  private boolean isTypedNumber(Computed cell, Content found) {
    Variable variable = cell.variable();
    return cell.expected() != null
        && NUMBER.matcher(found.formula()).matches()
        && (variable == null
            || (!depths.upstream(variable).isEmpty()
                && (found.formula().contains(".")
                    || (isFigure(cell) && !found.formula().equals("0")))));
  }

  /**
   * A value on the way to the figures may have had another meaning. So one that differs is a fault
   * only if its equation is still the same, or if something else is wrong too.
   */
  private void blame() {
    Set<Variable> wrong = new HashSet<>(edited);
    differing.stream().map(Computed::variable).filter(Objects::nonNull).forEach(wrong::add);
    boolean figuresDiffer = differing.stream().anyMatch(this::isFigure);
    for (Computed cell : differing) {
      Variable variable = cell.variable();
      Content found = theirs.book().at(cell.at());
      boolean follows =
          variable == null
              ? !findings.isEmpty()
              : !computed.misfits().isEmpty()
                  || edited.contains(variable)
                  || !Collections.disjoint(depths.upstream(variable), wrong);
      if (unedited && variable != null && (!figuresDiffer || variable.role().isCondition())) {
        note(cell);
      } else if (!follows && (variable == null || (isComputedAsBefore(cell) && !found.isError()))) {
        report(
            Disagreement.Kind.CAUSE,
            cell,
            (unedited
                    ? COMPUTED_OTHERWISE
                    : " has another formula than cdmcalc wrote, here or in a step for it, or was"
                        + " not calculated again.")
                + values(cell, found)
                + formula(found));
      } else if (!figuresDiffer || (variable != null && variable.role().isCondition())) {
        note(cell);
      } else if (follows) {
        report(Disagreement.Kind.FOLLOWS, cell, "." + values(cell, found));
      } else {
        report(
            Disagreement.Kind.CAUSE,
            cell,
            (unedited
                    ? COMPUTED_OTHERWISE
                    : " has another formula than cdmcalc has now: it was edited, or the catalogue"
                        + " has changed.")
                + values(cell, found)
                + formula(found));
      }
    }
  }

  private boolean isFigure(Computed cell) {
    return cell.sheet().role() == SheetRole.SUMMARY
        || (cell.variable() != null && methodology.results().contains(cell.variable()));
  }

  /** Whether it is an input that the user gave, or has the equation that it had then. */
  private boolean isComputedAsBefore(Computed cell) {
    Variable variable = cell.variable();
    return variable != null
        && (project.rows(variable.table()).isGiven(variable, cell.row())
            || sameEquations.computeIfAbsent(
                variable,
                unused ->
                    variable.formula().isPresent()
                        && TermText.of(variable)
                            .equals(
                                equations.get(
                                    List.of(variable.symbol(), variable.table().name())))));
  }

  private boolean agrees(Computed cell, Content found) {
    Content expected = cell.expected();
    return expected == null || expected.agrees(found) || rates.allows(expected, found);
  }

  private String values(Computed cell, Content found) {
    Content expected = cell.expected();
    return expected == null
        ? ""
        : agrees(cell, found)
            ? " Its value is still right."
            : " It says " + found.shown() + ", but should be " + expected.shown() + ".";
  }

  private static String formula(Content found) {
    return "\n    The workbook: =" + found.formula().replaceAll("\\p{Cc}", " ");
  }

  private void note(Computed cell) {
    Variable variable = cell.variable();
    if (variable != null) {
      (variable.role().isCondition() ? otherChecks : otherValues).add(variable.symbol());
    }
  }

  private void cause(Computed cell, String message) {
    Optional.ofNullable(cell.variable()).ifPresent(edited::add);
    report(Disagreement.Kind.CAUSE, cell, message);
  }

  private void report(Disagreement.Kind kind, Computed cell, String message) {
    Variable variable = cell.variable();
    findings.add(
        new Disagreement(
            kind,
            variable == null ? Integer.MAX_VALUE : depths.of(variable),
            cell.at().toString(),
            Disagreement.subject(cell.sheet(), cell.at()) + message));
  }

  /** Each table starts with its name, and has its source beside or below that. */
  private void compareDefaults(SheetLabels sheet) {
    SheetCells cells = sheet.cells();
    for (DataTable table : methodology.dataTables()) {
      for (int top : cells.rows()) {
        if (sheet.role(top) == SheetRole.DEFAULTS && cells.text(top, 0).equals(table.name())) {
          int header = top + (cells.row(top).size() == 1 ? 2 : 1);
          for (int row = header + 2; cells.row(row).size() > 1; row++) {
            compareDefaults(sheet, table, header, row);
          }
        }
      }
    }
  }

  private void compareDefaults(SheetLabels sheet, DataTable table, int header, int row) {
    SheetCells cells = sheet.cells();
    int index = table.row(cells.text(row, 0));
    for (int column : index < 0 ? Set.<Integer>of() : cells.row(header).keySet()) {
      Object value =
          table.column(cells.text(header, column)).map(one -> one.values().get(index)).orElse(null);
      Content found = cells.at(row, column);
      // A value that the table lacked then is the formula NA().
      if (value instanceof Double
          && !found.formula().equals("NA()")
          && !ComputedCells.content(value).agrees(found)) {
        var at = new Address(cells.name(), row, column);
        findings.add(
            new Disagreement(
                Disagreement.Kind.CAUSE,
                0,
                at.toString(),
                (Disagreement.subject(sheet, at)
                        + " is not the published value that cdmcalc has now.")
                    + (" It says " + found.shown() + ", but should be ")
                    + (ComputedCells.content(value).shown() + ".")));
        methodology.variables().stream().filter(one -> looksUp(one, table)).forEach(edited::add);
      }
    }
  }

  private static boolean looksUp(Variable variable, DataTable table) {
    return variable.formula().stream()
        .flatMap(Term::walk)
        .anyMatch(term -> term instanceof Term.DataLookup lookup && lookup.table().equals(table));
  }

  /** A parameter's name stands for its cell on the calc sheet. */
  private void compareNames() {
    for (Spreadsheet.Name name : theirs.book().names()) {
      Variable parameter = methodology.parameters().variable(name.name()).orElse(null);
      if (parameter != null && theirs.reads(name) && !standsFor(name.formula(), parameter)) {
        edited.add(parameter);
        findings.add(
            new Disagreement(
                Disagreement.Kind.CAUSE,
                Integer.MIN_VALUE,
                "The name " + name.name(),
                "It should stand for that parameter's cell, but stands for "
                    + name.formula()
                    + "."));
      }
    }
  }

  private boolean standsFor(String formula, Variable parameter) {
    return Formulas.references(formula).stream()
        .filter(reference -> reference.text().equals(formula))
        .flatMap(reference -> reference.area("").stream())
        .filter(area -> area.isCell() && theirs.sheets().containsKey(area.sheet()))
        .anyMatch(
            area -> {
              SheetCells cells = theirs.book().sheet(area.sheet());
              return cells.text(area.top(), 0).equals(parameter.symbol())
                  || cells.text(area.top(), 1).equals(parameter.symbol() + SpareCells.WITH_ERRORS);
            });
  }
}
