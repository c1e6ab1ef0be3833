package org.cdmcalc.workbook.own;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SpareCells;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/**
 * The spare cells that a file has. They were chosen for the inputs that it had when it was written,
 * so a workbook that is to be compared with it must have the same.
 */
final class StoredSpareCells implements SpareCells {
  private final Spreadsheet book;
  private final Methodology methodology;
  private final Map<String, SheetLabels> sheets = new HashMap<>();

  StoredSpareCells(Spreadsheet book, Methodology methodology) {
    this.book = book;
    this.methodology = methodology;
  }

  @Override
  public BitSet of(Table table, String symbol, String step) {
    var rows = new BitSet();
    SheetLabels sheet =
        book.find(SheetNames.calculation(table, methodology)).map(this::labels).orElse(null);
    if (sheet == null) {
      return rows;
    }
    var spare = new SpareLines(sheet);
    String label = SpareLines.labelOf(symbol, step);
    Integer shown = spare.find(label, 0).orElse(null);
    Integer collapsed = spare.find(SpareLines.collapsedLabel(label), 0).orElse(null);
    if (shown == null || collapsed == null) {
      return rows;
    }
    List<Integer> lines =
        sheet.isList()
            ? sheet.columns(0).tailSet(CalculationLayout.LIST_VALUE_COLUMN).stream()
                .filter(
                    column ->
                        table.isParameters() == column.equals(sheet.column(0, "value").orElse(-1)))
                .toList()
            : sheet.rows().stream().filter(row -> !sheet.isHeading(row)).toList();
    for (int row = 0; row < lines.size(); row++) {
      Address inView = sheet.at(lines.get(row), shown);
      Content hidden = book.at(sheet.at(lines.get(row), collapsed));
      // Either cell is enough to tell, since a value may have been pasted over the other.
      rows.set(
          row,
          book.at(inView).formula().contains(SheetNames.COMPLETE_NAME)
              || (hidden.isFormula() && !hidden.formula().equals(inView.cell())));
    }
    return rows;
  }

  private SheetLabels labels(String name) {
    return sheets.computeIfAbsent(
        name, unused -> new SheetLabels(book.sheet(name), SheetRole.CALCULATION, methodology));
  }
}
