package org.cdmcalc.workbook.audit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SummaryLabels;
import org.cdmcalc.workbook.mapped.RowKeys;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.jspecify.annotations.Nullable;

/**
 * The cells into which some release of cdmcalc wrote formulas, with the values that the engine
 * gives them now. They are found by the workbook's own labels, so its layout need not be today's.
 */
final class ComputedCells {
  /**
   * One of those cells.
   *
   * @param variable the one that it holds, or is a step towards
   * @param row of that variable's table
   * @param expected null for a step or a standing, or if the engine has no value
   */
  record Computed(
      SheetLabels sheet,
      Address at,
      @Nullable Variable variable,
      int row,
      @Nullable Content expected) {}

  private static final String STEP = "for ";

  private final OwnWorkbook theirs;
  private final Evaluation evaluation;
  private final Map<Address, Computed> cells = new LinkedHashMap<>();
  private final List<Disagreement> misfits = new ArrayList<>();

  /** Of {@code fresh}, only the Summary is read, for its totals and averages. */
  ComputedCells(OwnWorkbook theirs, OwnWorkbook fresh, Evaluation evaluation) {
    this.theirs = theirs;
    this.evaluation = evaluation;
    for (SheetLabels sheet : theirs.sheets().values()) {
      if (sheet.role() == SheetRole.CALCULATION) {
        SheetRole.table(sheet.cells().name(), theirs.methodology())
            .ifPresent(
                table -> {
                  calculation(sheet, table);
                  if (table.isYears() && sheet.column(0, "value").isPresent()) {
                    calculation(sheet, theirs.methodology().parameters());
                  }
                });
      } else if (sheet.role() == SheetRole.CHECKS) {
        checks(sheet);
      }
    }
    theirs
        .sheet(SheetRole.SUMMARY)
        .ifPresentOrElse(
            sheet -> fresh.sheet(SheetRole.SUMMARY).ifPresent(ours -> summary(sheet, ours)),
            () -> misfit("Summary", "This sheet is missing."));
  }

  Map<Address, Computed> cells() {
    return cells;
  }

  /** The sheets that are missing, or whose rows are not those of the inputs. */
  List<Disagreement> misfits() {
    return misfits;
  }

  /** A list has a column for each of its table's rows, and a grid has a row. */
  private void calculation(SheetLabels sheet, Table table) {
    Rows rows = evaluation.project().rows(table);
    var keys = new RowKeys(rows);
    Map<Integer, String> symbols = symbols(sheet, table);
    Set<Integer> found = new HashSet<>();
    List<String> spare = new ArrayList<>();
    for (int line : sheet.isList() ? sheet.columns(0) : sheet.rows()) {
      List<Cell> key = key(sheet, table, line);
      if (key.isEmpty() || key.stream().anyMatch(Cell::isBlank)) {
        continue;
      }
      List<Integer> matching = table.isParameters() ? List.of(0) : keys.matching(key);
      if (!matching.isEmpty() && found.add(matching.get(0))) {
        symbols.forEach(
            (index, symbol) -> add(sheet, sheet.at(line, index), symbol, matching.get(0)));
      } else if (symbols.keySet().stream()
              .filter(index -> theirs.book().at(sheet.at(line, index)).isFormula())
              .count()
          > symbols.size() / 2) {
        spare.add(Words.quote(String.join(", ", key.stream().map(Cell::shown).toList())));
      }
    }
    List<String> lacking =
        IntStream.range(0, rows.size())
            .filter(row -> !found.contains(row))
            .mapToObj(row -> Words.quote(rows.label(row)))
            .toList();
    if (!symbols.isEmpty() && (!lacking.isEmpty() || !spare.isEmpty())) {
      misfit(
          sheet.cells().name(),
          "It no longer fits the inputs."
              + (lacking.isEmpty() ? "" : " It lacks " + Words.list(lacking, 3) + ".")
              + (spare.isEmpty() ? "" : " It still has " + Words.list(spare, 3) + "."));
    }
  }

  /** The variables and steps, by their rows in a list and by their columns in a grid. */
  private static Map<Integer, String> symbols(SheetLabels sheet, Table table) {
    Map<Integer, String> symbols = new LinkedHashMap<>();
    for (int index : sheet.isList() ? sheet.rows() : sheet.columns(0)) {
      if (sheet.isList() && (sheet.isHeading(index) || sheet.cells().row(index).size() < 2)) {
        continue;
      }
      String symbol =
          sheet.isList() ? sheet.cells().text(index, 0) : sheet.cells().text(sheet.header(), index);
      // A symbol that comes again heads the user's own work.
      if (symbol.startsWith(STEP)
          ? symbol.indexOf(' ', STEP.length()) < 0 && isStepOf(table, sheet, index)
          : table.variable(symbol).filter(one -> one.role() != Variable.Role.KEY).isPresent()
              && !symbols.containsValue(symbol)) {
        symbols.put(index, symbol);
      }
    }
    return symbols;
  }

  /** Where the parameters stand with the years, a step of theirs is known by its blank years. */
  private static boolean isStepOf(Table table, SheetLabels sheet, int row) {
    return !sheet.isList()
        || sheet.column(0, "value").isEmpty()
        || table.isParameters()
            == sheet.columns(0).stream()
                .filter(column -> sheet.columnLabel(0, column).orElse("").matches("\\d{4}"))
                .allMatch(column -> sheet.cells().at(row, column).isEmpty());
  }

  /** Empty for a heading, or for a column of descriptions. */
  private static List<Cell> key(SheetLabels sheet, Table table, int line) {
    if (sheet.isList()) {
      return sheet
          .columnLabel(0, line)
          .filter(label -> label.matches(table.isYears() ? "\\d{4}" : "value"))
          .map(label -> List.of(Cell.of(label)))
          .orElse(List.of());
    }
    return sheet.isHeading(line)
        ? List.of()
        : table.keyNames().stream()
            .map(
                key ->
                    sheet
                        .column(line, Words.fold(key))
                        .map(column -> sheet.cells().at(line, column).value())
                        .orElse(Cell.BLANK))
            .toList();
  }

  private void add(SheetLabels sheet, Address at, String symbol, int row) {
    Variable variable = sheet.variable(at.row(), at.column(), theirs.methodology()).orElse(null);
    Object value =
        variable == null || symbol.startsWith(STEP) ? null : evaluation.value(variable, row);
    cells.put(at, new Computed(sheet, at, variable, row, value == null ? null : content(value)));
  }

  static Content content(Object value) {
    Cell cell =
        value instanceof Double number
            ? Cell.of(number)
            : value instanceof Boolean truth
                ? Cell.of(truth)
                : value instanceof LocalDate date
                    ? new Cell(Cell.Kind.DATE, Dates.serial(date), "")
                    : Cell.of(value.toString());
    return new Content(cell, "", Cell.Kind.NUMBER);
  }

  /** Checks come and go, so their outcomes on this sheet are not compared. */
  private void checks(SheetLabels sheet) {
    sheet
        .cells()
        .forEach(
            (at, content) -> {
              if (!sheet.isHeading(at.row())
                  && sheet.role(at.row()) == SheetRole.CHECKS
                  && sheet.variable(at.row(), at.column(), theirs.methodology()).isPresent()
                  && sheet.columnLabel(0, at.column()).orElse("").matches("\\d{4}|project")) {
                cells.put(at, new Computed(sheet, at, null, 0, null));
              }
            });
  }

  private void summary(SheetLabels sheet, SheetLabels ours) {
    ours.cells()
        .forEach(
            (place, content) -> {
              boolean inTable =
                  ours.rowLabel(place.row()).filter(label -> !label.startsWith("=")).isPresent();
              boolean named =
                  !theirs.methodology().find(ours.cells().text(place.row(), 0)).isEmpty();
              Address at = theirs.same(ours, place.row(), place.column()).orElse(null);
              if (at == null
                  || !content.isFormula()
                  || ours.isHeading(place.row())
                  || !(inTable || named)) {
                return;
              }
              // That average was another figure than today's, unless every year is whole.
              boolean comparable =
                  (content.isNumber() || (!inTable && !content.isError()))
                      && !sheet.cells().text(at.row(), 0).equals(SummaryLabels.EARLIER_AVERAGE);
              if (comparable || !theirs.book().at(at).isEmpty()) {
                cells.put(at, new Computed(sheet, at, null, 0, comparable ? content : null));
              }
            });
  }

  private void misfit(String sheet, String message) {
    misfits.add(
        new Disagreement(
            Disagreement.Kind.CAUSE,
            Integer.MIN_VALUE,
            sheet,
            message + " To renew it, run: cdmcalc regenerate"));
  }
}
