package org.cdmcalc.xlsx.cells;

import java.util.List;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;

/** Reads one sheet at a time, so that a huge sheet costs nothing unless it is asked for. */
final class XlsxReader {
  private final WorkbookXml book;
  private final CellStream cells;

  XlsxReader(WorkbookXml book) {
    this.book = book;
    this.cells = new CellStream(book);
  }

  List<Spreadsheet.Name> names() {
    List<String> sheets = List.copyOf(book.sheets().keySet());
    return Xml.below(book.parts().view(book.name()), "definedName").stream()
        .map(
            name ->
                new Spreadsheet.Name(
                    name.getAttribute("name"),
                    name.hasAttribute("localSheetId")
                        ? sheets.get(Xml.whole(name, "localSheetId"))
                        : "",
                    name.getTextContent()))
        .toList();
  }

  SheetCells read(String name) {
    var sheet = new SheetCells(name);
    cells.read(
        name,
        new CellStream.Listener() {
          @Override
          public void cell(int row, int column, Content content) {
            sheet.put(row, column, content);
          }

          @Override
          public void merged(String range) {
            sheet.merge(range);
          }

          @Override
          public void array(String range) {
            sheet.array(range);
          }
        });
    return sheet;
  }
}
