package org.cdmcalc.workbook.sheets;

import static org.cdmcalc.workbook.layout.CalculationLayout.NOT_CREDITABLE;
import static org.cdmcalc.workbook.layout.CalculationLayout.PROJECT_COLUMN;
import static org.cdmcalc.workbook.layout.CalculationLayout.STANDING_ROW;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.SheetPart;
import org.cdmcalc.workbook.needs.NextSteps;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.jspecify.annotations.Nullable;

/** Writes every check, warning and requirement as a formula, and from them each year's standing. */
public record ChecksSheet(CalculationLayout layout, Evaluation evaluation, Result result) {

  static final int RED = 0xC00000;
  static final int PALE_RED = 0xFFC7CE;
  static final int AMBER = 0x9C5700;
  static final int PALE_AMBER = 0xFFEB9C;

  private static final String CHECKS_OPEN = "checks open";
  private static final String CHECKS_PASS = "checks pass";

  /**
   * The outcomes that a condition's rows can have where it applies. The first that any has counts.
   */
  private static List<Outcome> worstFirst(Variable condition) {
    return condition.isGuard()
        ? List.of(Outcome.FAIL, Outcome.PASS, Outcome.NOT_CHECKED)
        : List.of(Outcome.FAIL, Outcome.UNKNOWN, Outcome.PASS);
  }

  /** A year with an open warning never says that its checks pass. */
  static String standing(Outcome worst, int open, int explained) {
    if (worst == Outcome.FAIL) {
      return NOT_CREDITABLE;
    }
    return Stream.of(
            worst == Outcome.UNKNOWN ? CHECKS_OPEN : open > 0 ? "" : CHECKS_PASS,
            WarningList.standing(open, explained))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Red where a check fails, and amber where a year has an open warning. */
  static void colourStandings(SheetWriter sheet, int firstRow, int firstColumn) {
    sheet.highlightWhere(
        firstRow,
        firstColumn,
        cell -> cell + "=" + FormulaPart.quote(NOT_CREDITABLE),
        RED,
        PALE_RED);
    sheet.colourWhere(
        firstRow,
        firstColumn,
        cell -> cell + "=" + FormulaPart.quote(Outcome.FAIL.label()),
        RED,
        true);
    sheet.highlightWhere(
        firstRow,
        firstColumn,
        cell ->
            "OR(RIGHT(#,8)=\" warning\",RIGHT(#,9)=\" warnings\")*ISNUMBER(--LEFT(RIGHT(#,9+(RIGHT(#,1)=\"s\")),1))"
                .replace("#", cell),
        AMBER,
        PALE_AMBER);
  }

  void write(WorkbookWriter book, WarningListSheet warnings, NextSteps steps) {
    SheetWriter sheet = book.sheet(SheetNames.CHECKS, SheetWriter.RESULT_TAB);
    int years = years();
    sheet.widths(
        Stream.concat(
                Stream.of(36, 66, 26, 13), Collections.nCopies(years, years > 4 ? 18 : 22).stream())
            .toList());
    sheet.title(
        "Checks",
        "\"unknown\" lacks an input, such as a yes/no declaration. \"not checked\" has no value to"
            + " compare with its limits. \"n/a\" does not apply to the present inputs. Rows not in"
            + " use are collapsed: see Notes.");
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
          standingFormula(year), warnings.standing(year), CellRole.CENTRED_BOLD, Formats.GENERAL);
    }
    for (CalculationLayout.Group group : layout.conditions()) {
      sheet.section(group.heading(), PROJECT_COLUMN + 1 + years);
      sheet.collapseRowIf(
          group.items().stream()
              .noneMatch(item -> layout.isInUse(((CalculationItem.Named) item).variable())));
      group
          .items()
          .forEach(item -> condition(sheet, ((CalculationItem.Named) item).variable(), years));
    }
    sheet.freeze(STANDING_ROW + 1, 1, STANDING_ROW - 1);
    colourStandings(sheet, STANDING_ROW, PROJECT_COLUMN);
    sheet.colourWhere(
        STANDING_ROW,
        PROJECT_COLUMN,
        cell -> cell + "=" + FormulaPart.quote(Outcome.UNKNOWN.label()),
        0xBF7A00,
        false);
    LayoutSheet.append(book, sheet, layout, PROJECT_COLUMN + 1 + years);
    warnings.append(book, sheet);
    steps.writeWorking(sheet.section(SheetPart.NEXT_STEPS.heading(), PROJECT_COLUMN + 1 + years));
  }

  /** A formula for another sheet: how many cells of one kind of condition have this outcome. */
  String countFormula(Variable.Role role, Outcome outcome) {
    return count(role, PROJECT_COLUMN, PROJECT_COLUMN + years(), outcome, "");
  }

  /** The value of that formula. */
  double count(Variable.Role role, Outcome outcome) {
    return conditions(role).stream()
        .flatMap(
            condition ->
                Arrays.stream(columns(condition.table()))
                    .mapToObj(year -> outcome(condition, year)))
        .filter(outcome::equals)
        .count();
  }

  List<Variable> conditions(Variable.Role role) {
    return group(role).items().stream()
        .map(item -> ((CalculationItem.Named) item).variable())
        .toList();
  }

  /** Where a table's conditions have their cells: under each year's row, or under the project. */
  int[] columns(Table table) {
    return years() > 0 && table.reaches(yearsTable())
        ? IntStream.range(0, years()).toArray()
        : new int[] {ListedWarning.PROJECT};
  }

  /** A condition's cell in one of those columns, for another sheet. */
  String cell(Variable condition, int year) {
    int row = headingRow(condition.role()) + 1 + conditions(condition.role()).indexOf(condition);
    return new CellSeries(SheetNames.CHECKS, row, PROJECT_COLUMN + 1, true).cell(year, "");
  }

  /** The value of that cell: the worst outcome among the rows that it stands for. */
  Outcome outcome(Variable condition, int year) {
    Project project = layout.project();
    Table outer = year == ListedWarning.PROJECT ? project.methodology().parameters() : yearsTable();
    Set<Outcome> found = EnumSet.noneOf(Outcome.class);
    for (int row : project.matches(outer, condition.table())[Math.max(year, 0)]) {
      found.add(Outcome.of((String) evaluation.value(condition, row)));
    }
    return worstFirst(condition).stream()
        .filter(found::contains)
        .findFirst()
        .orElse(Outcome.NOT_APPLICABLE);
  }

  int[] failedRows(Variable condition) {
    return IntStream.range(0, layout.project().rows(condition.table()).size())
        .filter(row -> Outcome.FAIL.label().equals(evaluation.value(condition, row)))
        .toArray();
  }

  /** A variable's cells on its calculation sheet. */
  String range(Variable variable) {
    return layout.cells(variable).range(0, layout.project().rows(variable.table()).size() - 1, "");
  }

  String yearCell(int year) {
    return layout.cells(yearsTable().keys().get(0)).cell(year, "");
  }

  /** The year in a row of the years, or null for the project's column. */
  @Nullable Integer year(int row) {
    return row == ListedWarning.PROJECT ? null : layout.project().rows(yearsTable()).year(row);
  }

  private void condition(SheetWriter sheet, Variable condition, int years) {
    Table table = condition.table();
    boolean here = table.isParameters() || table.isYears();
    sheet
        .row()
        .collapseRowIf(!layout.isInUse(condition))
        .text(condition.symbol(), CellRole.SYMBOL)
        .text(
            condition.description()
                + (here ? "" : " (for each row, see " + SheetNames.calculation(table) + ")"),
            CellRole.TEXT)
        .text(basis(condition), CellRole.QUIET);
    CalculationCells cells =
        here
            ? new CalculationCells(layout, evaluation, new CalculationItem.Named(condition))
            : null;
    int[] columns = columns(table);
    for (int year = ListedWarning.PROJECT; year < years; year++) {
      if (Arrays.binarySearch(columns, year) < 0) {
        sheet.text("", CellRole.CENTRED);
      } else if (cells == null) {
        sheet.formula(
            worstFormula(condition, year),
            outcome(condition, year).label(),
            CellRole.CENTRED,
            Formats.GENERAL);
      } else {
        cells.write(sheet, Math.max(year, 0), CellRole.CENTRED);
      }
    }
  }

  /** A guard's check and its warning have the same words, and differ by their limits. */
  private static String basis(Variable condition) {
    String limits = condition.role() == Variable.Role.CHECK ? "possible range" : "usual range";
    return Stream.of(condition.citation(), condition.isGuard() ? limits : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private String worstFormula(Variable condition, int year) {
    Project project = layout.project();
    Table outer = year == ListedWarning.PROJECT ? project.methodology().parameters() : yearsTable();
    List<int[]> runs =
        CellSeries.runs(project.matches(outer, condition.table())[Math.max(year, 0)]);
    String none = FormulaPart.quote(Outcome.NOT_APPLICABLE.label());
    if (runs.isEmpty()) {
      return none;
    }
    if (runs.size() == 1) {
      String rows = layout.cells(condition).range(runs.get(0)[0], runs.get(0)[1], "");
      return worstFirst(condition).stream()
          .map(outcome -> FormulaPart.quote(outcome.label()))
          .map(label -> "IF(COUNTIF(" + rows + "," + label + ")>0," + label + ",")
          .collect(Collectors.joining("", "", none + ")".repeat(worstFirst(condition).size())));
    }
    String labels =
        worstFirst(condition).stream()
            .map(outcome -> FormulaPart.quote(outcome.label()))
            .collect(Collectors.joining(","));
    String counts =
        ("COUNTIFS(" + range(condition.table().variable(Table.YEAR_KEY).orElseThrow()) + ",")
            + new CellSeries(SheetNames.CHECKS, STANDING_ROW - 1, PROJECT_COLUMN + 1, true)
                .fixedCell(year, SheetNames.CHECKS)
            + ("," + range(condition) + ",{" + labels + "})");
    return "CHOOSE(4-SUMPRODUCT(MAX((" + counts + ">0)*{3,2,1}))," + labels + "," + none + ")";
  }

  private String standingFormula(int year) {
    return ("IF(" + anyCheck(year, Outcome.FAIL) + "," + FormulaPart.quote(NOT_CREDITABLE))
        + ("," + WarningListSheet.standingCell(year) + ")");
  }

  /** A formula for this sheet, given the cells that count the open and the explained warnings. */
  String standingUnlessFailed(int year, String open, String explained) {
    return (("IF(" + anyCheck(year, Outcome.UNKNOWN) + "," + FormulaPart.quote(CHECKS_OPEN))
            + ("&IF(#>0,\", \",\"\"),IF(#>0,\"\"," + FormulaPart.quote(CHECKS_PASS) + "))")
            + "&IF(#>0,#&IF(#=1,\" warning\",\" warnings\"),"
            + "IF(@>0,\", \"&@&\" explained\",\"\"))")
        .replace("#", open)
        .replace("@", explained);
  }

  /** Whether the cell of a check says "unknown", under this year or under the project. */
  boolean anyCheckOpen(int year) {
    return conditions(Variable.Role.CHECK).stream()
        .anyMatch(
            check ->
                Arrays.stream(columns(check.table()))
                    .filter(column -> column == year || column == ListedWarning.PROJECT)
                    .anyMatch(column -> outcome(check, column) == Outcome.UNKNOWN));
  }

  private String anyCheck(int year, Outcome outcome) {
    int column = PROJECT_COLUMN + 1 + year;
    return count(Variable.Role.CHECK, PROJECT_COLUMN, PROJECT_COLUMN, outcome, SheetNames.CHECKS)
        + ("+" + count(Variable.Role.CHECK, column, column, outcome, SheetNames.CHECKS) + ">0");
  }

  private int headingRow(Variable.Role role) {
    return STANDING_ROW
        + 1
        + layout.conditions().stream()
            .takeWhile(group -> group != group(role))
            .mapToInt(group -> group.items().size() + 1)
            .sum();
  }

  /** The range takes in the group's heading, so that it exists even if the group is empty. */
  private String count(
      Variable.Role role, int firstColumn, int lastColumn, Outcome outcome, String from) {
    int heading = headingRow(role);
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

  private Table yearsTable() {
    return result.methodology().years().orElseThrow();
  }

  int years() {
    return result
        .methodology()
        .years()
        .filter(layout.groups()::containsKey)
        .map(table -> layout.project().rows(table).size())
        .orElse(0);
  }
}
