package org.cdmcalc.workbook.sheets;

import static org.cdmcalc.workbook.formulas.FormulaPart.quote;
import static org.cdmcalc.workbook.layout.CalculationLayout.PROJECT_COLUMN;
import static org.cdmcalc.workbook.sheets.ListedWarning.PROJECT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.SheetPart;
import org.cdmcalc.workbook.sheets.WarningRows.Row;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes the formulas that find which checks fail and which warnings are open or explained. The
 * Summary's list and each year's standing read them. They do so through defined names, so that
 * their own formulas do not depend on which warnings a project's files have.
 */
public final class WarningListSheet {
  static final String FAILED = "Failed check";
  static final String OPEN = "Warning";
  static final String EXPLAINED = "Explained";

  static final String SHEET = SheetNames.CHECKS;

  /** Starts the names of the cells that other formulas read. */
  public static final String NAME = SheetNames.NAME_PREFIX + "list_";

  private static final String STATE = NAME + "state";
  private static final String WHERE = NAME + "where";
  private static final String LINE = NAME + "line";
  private static final String ORDER = NAME + "order";
  private static final String STANDINGS = NAME + "standing";
  private static final String ID = NAME + "id";

  /** Added to a row's number, it puts the explained warnings last. */
  static final int LAST = 100_000;

  private static final int IN_HEADLINE = 3;
  private static final String SEE_BELOW = "See Checks and notes, below.";

  private static final Pattern READS_THE_LIST =
      Pattern.compile(
          Pattern.quote(NAME)
              + "|(^|,)"
              + SheetNames.CHECKS
              + "![A-Z]+"
              + (CalculationLayout.STANDING_ROW + 1)
              + "\\)?$");

  private final ChecksSheet checks;
  private final WarningRows writer;
  private final int years;
  private final List<Row> rows = new ArrayList<>();

  private final boolean answerable;

  /** {@code answerable} says whether the workbook has the sheet of explanations. */
  WarningListSheet(ChecksSheet checks, boolean answerable) {
    this.checks = checks;
    years = checks.years();
    this.answerable = answerable;
    writer = new WarningRows(checks, answerable);
    ListedWarning.allOf(checks).forEach(warning -> rows.add(writer.row(warning)));
  }

  /** Whether a formula of the Summary, the checks or a calculation shows what this sheet finds. */
  public static boolean isReadBy(String formula) {
    return READS_THE_LIST.matcher(formula).find();
  }

  /** The failed checks, the open warnings and then the explained ones. */
  List<Row> listed() {
    return rows.stream()
        .filter(row -> !row.state().isEmpty())
        .sorted(Comparator.comparing(row -> row.state().equals(EXPLAINED)))
        .toList();
  }

  /** Formulas for the Summary: how many are listed, and the two parts of each line, from 1. */
  static String listedFormula() {
    return "COUNT(" + ORDER + ")";
  }

  static String labelFormula(int line) {
    return "IFERROR(TRIM(" + ofLine(STATE, line) + "&\" \"&" + ofLine(WHERE, line) + "),\"\")";
  }

  static String lineFormula(int line) {
    return "IFERROR(" + ofLine(LINE, line) + ",\"\")";
  }

  static String stateCountFormula(String state) {
    return "COUNTIF(" + STATE + "," + quote(state) + ")";
  }

  static String headlineCell() {
    return NAME + "headline";
  }

  /** The cell that has a year's standing, unless a check fails. */
  static String standingCell(int year) {
    return "INDEX(" + STANDINGS + "," + (year + 2) + ")";
  }

  /** The longest line that an edit of a value can bring to the Summary. */
  String longestLine() {
    return rows.stream()
        .map(row -> row.warning().id() + ": " + row.warning().text())
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  /** Names the first failed checks and open warnings, or is empty. */
  String headline() {
    List<Row> open = unexplained();
    return open.stream()
            .limit(IN_HEADLINE)
            .map(WarningListSheet::inHeadline)
            .collect(Collectors.joining())
        + (open.size() > IN_HEADLINE ? "And " + (open.size() - IN_HEADLINE) + " more. " : "")
        + (open.isEmpty() ? "" : SEE_BELOW);
  }

  /** The value of a year's standing. */
  String standing(int year) {
    return ChecksSheet.standing(
        checks.result().standing(year), count(year, true), count(year, false));
  }

  /** Adds the rows to the sheet of checks, collapsed, and under its columns for the years. */
  void append(WorkbookWriter book, SheetWriter sheet) {
    sheet.section(SheetPart.WARNING_LIST.heading(), PROJECT_COLUMN + 1 + years);
    complete(book, sheet);
    sheet
        .row()
        .collapseRow()
        .text(
            "Under the project or a year, 0 marks a failed check or an open warning. Any other"
                + " number is the row of the sheet explanations that answers the warning.",
            CellRole.REMARK);
    sheet
        .row()
        .collapseRow()
        .texts(CellRole.HEADER, "id", "what must hold, or what was found", "state", "project");
    for (int year = 0; year < years; year++) {
      sheet.formula(
          checks.yearCell(year),
          (double) Objects.requireNonNull(checks.year(year)),
          CellRole.HEADER,
          "0");
    }
    sheet.texts(CellRole.HEADER, WarningRows.AFTER_YEARS.toArray(String[]::new));
    int first = sheet.rowIndex() + 5;
    // A range takes in the empty row at the end, so that it exists even if nothing can be listed.
    BiFunction<Integer, Integer, String> range =
        (column, from) -> new CellSeries(SHEET, first, column, false).range(from, rows.size(), "");
    int after = PROJECT_COLUMN + 1 + years;
    sheet.collapseColumnsFrom(after);
    book.defineName(ID, range.apply(0, 0));
    book.defineName(STATE, range.apply(WarningRows.STATE, 0));
    book.defineName(WHERE, range.apply(after, 0));
    book.defineName(ORDER, range.apply(after + 1, 0));
    book.defineName(LINE, range.apply(after + 2, 0));
    int firstWarning = checks.conditions(Variable.Role.CHECK).size();
    for (boolean open : new boolean[] {true, false}) {
      counts(sheet, open, year -> range.apply(PROJECT_COLUMN + 1 + year, firstWarning));
    }
    standings(book, sheet);
    writeHeadline(sheet);
    book.defineName(
        headlineCell(), new CellSeries(SHEET, sheet.rowIndex(), 1, false).fixedCell(0, ""));
    rows.forEach(row -> writer.write(sheet.row().collapseRow(), row));
  }

  private void complete(WorkbookWriter book, SheetWriter sheet) {
    Result result = checks.result();
    List<Variable> figures = result.methodology().results();
    sheet
        .row()
        .collapseRow()
        .texts(CellRole.TEXT, "complete", "Every result has a value")
        .formula(
            figures.stream()
                .map(figure -> "SUMPRODUCT(--ISERROR(" + checks.range(figure) + "))")
                .collect(Collectors.joining("+", "", "=0")),
            figures.stream()
                .noneMatch(figure -> FigureFormats.cells(result, figure).contains(null)),
            CellRole.FORMULA,
            Formats.GENERAL);
    book.defineName(
        SheetNames.COMPLETE_NAME,
        new CellSeries(SHEET, sheet.rowIndex(), 2, false).fixedCell(0, ""));
  }

  /** It follows the two rows of counts. */
  private void standings(WorkbookWriter book, SheetWriter sheet) {
    sheet.row().collapseRow().texts(CellRole.TOTAL, "standing", "unless a check fails", "", "");
    var open = new CellSeries(SHEET, sheet.rowIndex() - 2, PROJECT_COLUMN + 1, true);
    var explained = new CellSeries(SHEET, sheet.rowIndex() - 1, PROJECT_COLUMN + 1, true);
    for (int year = 0; year < years; year++) {
      sheet.formula(
          checks.standingUnlessFailed(year, open.cell(year, SHEET), explained.cell(year, SHEET)),
          ChecksSheet.standing(
              checks.anyCheckOpen(year) ? Outcome.UNKNOWN : Outcome.PASS,
              count(year, true),
              count(year, false)),
          CellRole.TOTAL,
          Formats.GENERAL);
    }
    book.defineName(
        STANDINGS,
        new CellSeries(SHEET, sheet.rowIndex(), PROJECT_COLUMN, true).range(0, years, ""));
  }

  /** After the headline stand, for each line that it names, that line's place and its words. */
  private void writeHeadline(SheetWriter sheet) {
    sheet.row().collapseRow().text("top of the Summary", CellRole.SYMBOL);
    var steps = new CellSeries(SHEET, sheet.rowIndex(), 2, true);
    String open = "COUNTIF(" + ORDER + ",\"<" + LAST + "\")";
    var text = new StringJoiner("&");
    for (int line = 0; line < IN_HEADLINE; line++) {
      text.add(steps.cell(2 * line + 1, SHEET));
    }
    text.add(
            ("IF(" + open + ">" + IN_HEADLINE + ",\"And \"&(" + open + "-" + IN_HEADLINE)
                + ")&\" more. \",\"\")")
        .add("IF(" + open + "=0,\"\"," + quote(SEE_BELOW) + ")");
    sheet.formula(text.toString(), headline(), CellRole.TEXT, Formats.GENERAL);
    List<Row> named = unexplained();
    for (int line = 0; line < IN_HEADLINE; line++) {
      String place = steps.cell(2 * line, SHEET);
      sheet
          .formula(
              ("IF(" + open + "<" + (line + 1) + ",\"\",")
                  + ("MATCH(SMALL(" + ORDER + "," + (line + 1) + ")," + ORDER + ",0))"),
              line < named.size() ? (Object) (rows.indexOf(named.get(line)) + 1.0) : "",
              CellRole.REMARK,
              Formats.GENERAL)
          .formula(
              ("IF(#=\"\",\"\",INDEX("
                      + STATE
                      + ",#)&\": \"&TRIM(INDEX("
                      + ID
                      + ",#)&\" \"&INDEX("
                      + WHERE
                      + ",#))&\". \")")
                  .replace("#", place),
              line < named.size() ? inHeadline(named.get(line)) : "",
              CellRole.REMARK,
              Formats.GENERAL);
    }
  }

  private List<Row> unexplained() {
    return listed().stream().filter(row -> !row.state().equals(EXPLAINED)).toList();
  }

  private static String inHeadline(Row row) {
    return row.state() + ": " + (row.warning().id() + " " + row.where()).strip() + ". ";
  }

  /** A warning of the whole project counts in every year. */
  private void counts(SheetWriter sheet, boolean open, IntFunction<String> marks) {
    sheet
        .row()
        .collapseRow()
        .texts(CellRole.TOTAL, open ? "open warnings" : "explained warnings", "", "");
    String ofProject =
        new CellSeries(SHEET, sheet.rowIndex(), PROJECT_COLUMN, false).fixedCell(0, SHEET);
    for (int year = PROJECT; year < years; year++) {
      sheet.formula(
          "COUNTIF("
              + marks.apply(year)
              + (open ? ",0)" : ",\">0\")")
              + (year == PROJECT ? "" : "+" + ofProject),
          (double) count(year, open),
          CellRole.TOTAL,
          "0");
    }
  }

  private int count(int year, boolean open) {
    return (int)
        rows.stream()
            .filter(row -> !row.warning().isCheck())
            .flatMap(row -> row.answers().entrySet().stream())
            .filter(
                mark ->
                    (mark.getKey() == PROJECT || mark.getKey() == year)
                        && open == (mark.getValue() == 0))
            .count();
  }

  private static String ofLine(String column, int line) {
    return "INDEX(" + column + ",MATCH(SMALL(" + ORDER + "," + line + ")," + ORDER + ",0))";
  }

  boolean isAnswerable() {
    return answerable;
  }
}
