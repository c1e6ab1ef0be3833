package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.text.Cell;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** What could not be kept in its place. It gets a sheet of its own, so that nothing is lost. */
final class KeptAside {
  static final String SHEET = "Kept aside";

  /**
   * One such thing.
   *
   * @param place where it was in the old workbook
   * @param text its formula or comment, or empty
   */
  record Entry(String place, String what, Cell value, String text, String why) {
    @Override
    public String toString() {
      return place + (what.isEmpty() ? "" : " (" + what + ")") + ": " + why;
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  List<Entry> entries() {
    return entries;
  }

  void cell(SheetLabels sheet, Address at, String why) {
    Content content = sheet.cells().at(at.row(), at.column());
    entries.add(
        new Entry(
            at.toString(),
            sheet.describe(at.row(), at.column()),
            content.value(),
            content.isFormula() ? "=" + content.formula() : "",
            why));
  }

  void text(String place, String text, String why) {
    entries.add(new Entry(place, "", Cell.BLANK, text, why));
  }

  Parts workbook(String name) {
    return Parts.of(
        out -> {
          try (var book = new WorkbookWriter(name)) {
            SheetWriter sheet =
                book.sheet(name, SheetWriter.REFERENCE_TAB).widths(List.of(24, 30, 20, 50, 70));
            sheet.title(
                SHEET,
                "What could not be kept as it was when this workbook was regenerated. Nothing reads"
                    + " this sheet: delete it once you have dealt with it.");
            sheet
                .row()
                .texts(
                    CellRole.HEADER,
                    "was at",
                    "what",
                    "value",
                    "formula or comment",
                    "what happened");
            for (Entry entry : entries) {
              sheet.row().texts(CellRole.TEXT, entry.place, entry.what);
              if (entry.value.kind() == Cell.Kind.NUMBER) {
                sheet.value(entry.value.number(), CellRole.TEXT, Formats.GENERAL);
              } else {
                sheet.text(entry.value.shown(), CellRole.TEXT);
              }
              sheet.texts(CellRole.TEXT, entry.text, entry.why);
            }
            sheet.freeze(3, 0, 2);
            book.save(out);
          }
        });
  }
}
