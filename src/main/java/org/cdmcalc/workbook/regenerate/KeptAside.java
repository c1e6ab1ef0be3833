package org.cdmcalc.workbook.regenerate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** What could not be kept in its place. It gets a sheet of its own, so that nothing is lost. */
final class KeptAside {
  static final String SHEET = SheetNames.KEPT_ASIDE;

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

  private static final int MOST_WARNINGS = 100;
  private static final String OTHER_WORDING =
      "cdmcalc writes something else there now. This may be your edit, or an earlier wording.";

  private final Set<Entry> entries = new LinkedHashSet<>();

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** A line for each thing that is surely the user's. */
  List<String> warnings(String sheet) {
    List<String> all =
        entries.stream()
            .filter(entry -> !entry.why.equals(OTHER_WORDING))
            .map(entry -> entry + " See the sheet " + sheet + ".")
            .toList();
    return all.size() <= MOST_WARNINGS
        ? all
        : Stream.concat(
                all.stream().limit(MOST_WARNINGS),
                Stream.of("The sheet " + sheet + " has " + (all.size() - MOST_WARNINGS) + " more."))
            .toList();
  }

  /** One line for all the rest. */
  List<String> remarks(String sheet) {
    List<String> places =
        entries.stream()
            .filter(entry -> entry.why.equals(OTHER_WORDING))
            .map(Entry::place)
            .toList();
    return places.isEmpty()
        ? List.of()
        : List.of(
            "cdmcalc writes something else at "
                + Words.list(places, 5)
                + ". In case you typed what was there, it is on the sheet "
                + sheet
                + ".");
  }

  /** For a cell that may be the user's edit of what cdmcalc wrote. */
  void otherWording(SheetLabels sheet, Address at) {
    cell(sheet, at, OTHER_WORDING);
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

  void write(WorkbookWriter book, String name) {
    SheetWriter sheet =
        book.sheet(name, SheetWriter.REFERENCE_TAB).widths(List.of(24, 30, 40, 50, 70));
    sheet.title(
        SHEET,
        "What could not be kept as it was when this workbook was made again. Nothing reads this"
            + " sheet: delete it once you have dealt with it.");
    sheet
        .row()
        .texts(CellRole.HEADER, "was at", "what", "value", "formula or comment", "what happened");
    for (Entry entry : entries) {
      sheet.row().texts(CellRole.TEXT, entry.place, entry.what);
      if (entry.value.kind() == Cell.Kind.NUMBER) {
        sheet.value(entry.value.number(), CellRole.TEXT, Formats.GENERAL);
      } else {
        sheet.text(
            switch (entry.value.kind()) {
              case TEXT -> entry.value.text();
              case UNUSABLE -> "";
              default -> entry.value.shown();
            },
            CellRole.TEXT);
      }
      sheet.texts(CellRole.TEXT, entry.text, entry.why);
    }
    sheet.freeze(3, 0, 2);
  }
}
