package org.cdmcalc.workbook.sheets;

import static org.cdmcalc.workbook.layout.CalculationLayout.PROJECT_COLUMN;
import static org.cdmcalc.workbook.layout.CalculationLayout.STANDING_ROW;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes every check, warning and requirement as a formula, and from them each year's standing. */
public record ChecksSheet(CalculationLayout layout, Evaluation evaluation, Result result) {
  static final CellSeries STANDING =
      new CellSeries(SheetNames.CHECKS, STANDING_ROW, PROJECT_COLUMN + 1, true);
  private static final String NOT_CREDITABLE = "NOT CREDITABLE";
  private static final List<Outcome> WORST_FIRST =
      List.of(Outcome.FAIL, Outcome.UNKNOWN, Outcome.PASS);

  static String standing(Outcome worst) {
    return worst == Outcome.FAIL
        ? NOT_CREDITABLE
        : worst == Outcome.UNKNOWN ? "checks open" : "checks pass";
  }

  static void colourFailures(SheetWriter sheet, int firstRow, int firstColumn) {
    sheet.colourWhere(
        firstRow,
        firstColumn,
        cell ->
            "OR("
                + cell
                + "="
                + FormulaPart.quote(Outcome.FAIL.label())
                + ","
                + cell
                + "="
                + FormulaPart.quote(NOT_CREDITABLE)
                + ")",
        0xC00000,
        true);
  }

  void write(WorkbookWriter book) {
    SheetWriter sheet = book.sheet(SheetNames.CHECKS, SheetWriter.RESULT_TAB);
    int years = years();
    sheet.widths(
        Stream.concat(Stream.of(30, 70, 26, 12), Collections.nCopies(years, 17).stream()).toList());
    sheet.title(
        "Checks",
        "\"unknown\" lacks an input, such as a yes/no declaration on the sheet of parameters."
            + " \"n/a\" does not apply. The sheet Equations has each test.");
    sheet.row().texts(CellRole.HEADER, "check", "what must hold", "in the text", "project");
    for (int year = 0; year < years; year++) {
      Table table = result.methodology().years().orElseThrow();
      sheet.formula(
          layout.cells(table.keys().get(0)).cell(year, sheet.name()),
          evaluation.value(table.keys().get(0), year),
          CellRole.HEADER,
          "0");
    }
    sheet.row().texts(CellRole.SYMBOL, "standing", "", "", "");
    for (int year = 0; year < years; year++) {
      sheet.formula(
          standingFormula(year), standing(result.standing(year)), CellRole.TOTAL, Formats.GENERAL);
    }
    for (CalculationLayout.Group group : layout.conditions()) {
      sheet.section(group.heading(), PROJECT_COLUMN + 1 + years);
      group
          .items()
          .forEach(item -> condition(sheet, ((CalculationItem.Named) item).variable(), years));
    }
    sheet.freeze(STANDING_ROW + 1, 1, STANDING_ROW - 1);
    colourFailures(sheet, STANDING_ROW, PROJECT_COLUMN);
    sheet.colourWhere(
        STANDING_ROW,
        PROJECT_COLUMN,
        cell -> cell + "=" + FormulaPart.quote(Outcome.UNKNOWN.label()),
        0xBF7A00,
        false);
  }

  /** A formula for another sheet: how many cells of one kind of condition have this outcome. */
  String countFormula(Variable.Role role, Outcome outcome) {
    return count(role, PROJECT_COLUMN, PROJECT_COLUMN + years(), outcome, "");
  }

  /** The value of that formula. */
  double count(Variable.Role role, Outcome outcome) {
    return group(role).items().stream()
        .map(item -> ((CalculationItem.Named) item).variable())
        .flatMap(
            condition ->
                condition.table().isYears() ? outcomes(condition) : Stream.of(worst(condition)))
        .filter(outcome::equals)
        .count();
  }

  private void condition(SheetWriter sheet, Variable condition, int years) {
    Table table = condition.table();
    boolean here = table.isParameters() || table.isYears();
    sheet
        .row()
        .text(condition.symbol(), CellRole.SYMBOL)
        .text(
            condition.description()
                + (here ? "" : " (for each row, see " + SheetNames.calculation(table) + ")"),
            CellRole.TEXT)
        .text(condition.citation(), CellRole.QUIET);
    CalculationCells cells =
        here
            ? new CalculationCells(layout, evaluation, new CalculationItem.Named(condition))
            : null;
    if (cells == null) {
      String range =
          layout.cells(condition).range(0, layout.project().rows(table).size() - 1, sheet.name());
      String tests =
          WORST_FIRST.stream()
              .map(outcome -> FormulaPart.quote(outcome.label()))
              .map(label -> "IF(COUNTIF(" + range + "," + label + ")>0," + label + ",")
              .collect(Collectors.joining());
      sheet.formula(
          tests
              + FormulaPart.quote(Outcome.NOT_APPLICABLE.label())
              + ")".repeat(WORST_FIRST.size()),
          worst(condition).label(),
          CellRole.FORMULA,
          Formats.GENERAL);
    } else if (table.isParameters()) {
      cells.write(sheet, 0, CellRole.FORMULA);
    } else {
      sheet.text("", CellRole.FORMULA);
    }
    for (int year = 0; year < years; year++) {
      if (cells != null && table.isYears()) {
        cells.write(sheet, year, CellRole.FORMULA);
      } else {
        sheet.text("", CellRole.FORMULA);
      }
    }
  }

  private String standingFormula(int year) {
    int column = PROJECT_COLUMN + 1 + year;
    return Stream.of(Outcome.FAIL, Outcome.UNKNOWN)
            .map(
                outcome ->
                    "IF("
                        + count(
                            Variable.Role.CHECK,
                            PROJECT_COLUMN,
                            PROJECT_COLUMN,
                            outcome,
                            SheetNames.CHECKS)
                        + "+"
                        + count(Variable.Role.CHECK, column, column, outcome, SheetNames.CHECKS)
                        + ">0,"
                        + FormulaPart.quote(standing(outcome))
                        + ",")
            .collect(Collectors.joining())
        + FormulaPart.quote(standing(Outcome.PASS))
        + "))";
  }

  /** The range takes in the group's heading, so that it exists even if the group is empty. */
  private String count(
      Variable.Role role, int firstColumn, int lastColumn, Outcome outcome, String from) {
    int heading =
        STANDING_ROW
            + 1
            + layout.conditions().stream()
                .takeWhile(group -> group != group(role))
                .mapToInt(group -> group.items().size() + 1)
                .sum();
    return "COUNTIF("
        + new CellSeries(SheetNames.CHECKS, heading, firstColumn, false).fixedCell(0, from)
        + ":"
        + new CellSeries(SheetNames.CHECKS, heading, lastColumn, false)
            .fixedCell(group(role).items().size(), SheetNames.CHECKS)
        + ","
        + FormulaPart.quote(outcome.label())
        + ")";
  }

  private CalculationLayout.Group group(Variable.Role role) {
    return layout.conditions().get(role.ordinal() - Variable.Role.CHECK.ordinal());
  }

  private Stream<Outcome> outcomes(Variable condition) {
    return IntStream.range(0, layout.project().rows(condition.table()).size())
        .mapToObj(row -> Outcome.of((String) evaluation.value(condition, row)));
  }

  private Outcome worst(Variable condition) {
    return WORST_FIRST.stream()
        .filter(outcomes(condition).collect(Collectors.toSet())::contains)
        .findFirst()
        .orElse(Outcome.NOT_APPLICABLE);
  }

  private int years() {
    return result
        .methodology()
        .years()
        .filter(layout.groups()::containsKey)
        .map(table -> layout.project().rows(table).size())
        .orElse(0);
  }
}
