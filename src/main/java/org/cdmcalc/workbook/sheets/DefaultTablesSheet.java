package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes the default tables, one below another, for formulas and drop-downs to read. */
final class DefaultTablesSheet {

  private DefaultTablesSheet() {}

  static void write(WorkbookWriter book, List<DataTable> tables) {
    if (tables.isEmpty()) {
      return;
    }
    int columns =
        Math.max(6, tables.stream().mapToInt(table -> table.columns().size()).max().orElseThrow());
    SheetWriter sheet =
        book.sheet(SheetNames.DEFAULTS, SheetWriter.REFERENCE_TAB)
            .widths(IntStream.range(0, columns).mapToObj(column -> column == 0 ? 40 : 18).toList());
    sheet.title(
        "Default tables",
        "Published values that fill blanks. #N/A marks a value that the source does not give."
            + " cdmcalc run does not read edits here.");
    for (DataTable table : tables) {
      sheet.section(table.name(), columns);
      sheet
          .row()
          .paragraph(
              Words.sentence(table.description()) + " Source: " + Words.sentence(table.source()),
              CellRole.PARAGRAPH,
              columns - 1);
      sheet
          .row()
          .texts(
              CellRole.HEADER,
              table.columns().stream().map(DataTable.Column::name).toArray(String[]::new));
      sheet
          .row()
          .texts(
              CellRole.CAPTION,
              table.columns().stream()
                  .map(column -> column.type().unitLabel())
                  .toArray(String[]::new));
      for (int row = 0; row < table.keys().size(); row++) {
        sheet.row();
        for (DataTable.Column column : table.columns()) {
          Object value = column.values().get(row);
          // A look-up would read an empty cell as 0.
          if (value == null) {
            sheet.formula("NA()", null, CellRole.TEXT, Formats.GENERAL);
          } else {
            sheet.value(value, CellRole.TEXT, Formats.GENERAL);
          }
        }
      }
      sheet.row();
    }
    sheet.colourWhere(
        InputLayout.FIRST_DEFAULT_TABLE_ROW, 0, cell -> "ISERROR(" + cell + ")", 0xB0B0B0, false);
  }
}
