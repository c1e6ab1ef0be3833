package org.cdmcalc.workbook.regenerate;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.authorship.Authorship;
import org.cdmcalc.workbook.own.FreshWorkbook;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.CellLooks;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.jspecify.annotations.Nullable;

/** Makes the new file from the old one and the sheets that cdmcalc writes now. */
final class Rebuilding implements Closeable {
  /** The parts that any workbook has, whichever program saved it. */
  private static final Pattern USUAL_PART =
      Pattern.compile(
          "(?i).*(/|\\.rels)|\\[Content_Types]\\.xml|docProps/(app|core|thumbnail)\\.\\w+"
              + "|xl/(workbook|styles|sharedStrings|calcChain)\\.xml"
              + "|xl/(theme|worksheets|printerSettings|charts)/[^/]*|xl/drawings/drawing[^/]*");

  private final FreshWorkbook fresh;
  private final WorkbookXml oldBook;
  private final CellMoves moves;
  private final DefinedNames names;
  private final References references;
  private final DateSystem dates;
  private final TypedCells typed;
  private final KeptAside aside = new KeptAside();
  private final FreshEdits edits = new FreshEdits();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable CellLooks looks;
  private @Nullable WorkbookWriter asideBook;

  /**
   * Finds what the user has typed on cdmcalc's sheets.
   *
   * @param unmoved what cdmcalc writes now under the old workbook's own versions
   */
  Rebuilding(OwnWorkbook old, OwnWorkbook unmoved, FreshWorkbook fresh) {
    this.fresh = fresh;
    oldBook = WorkbookXml.of(old.book().parts().orElseThrow());
    moves =
        new CellMoves(
            old,
            fresh.cells(),
            new Authorship(old, unmoved.withTemplateSheetsOf(old), this::looks));
    names = new DefinedNames(moves);
    references = new References(moves, names.dropped());
    dates = new DateSystem(oldBook.from1904(), this::looks);
    typed = new TypedCells(moves, references, aside, edits, dates);

    typed.carry();
    old.counterpart(SheetNames.NOTES).ifPresent(notes -> keepWarningsOfMap(notes.cells()));
  }

  /** They are about cells of another file, so nothing would raise them again. */
  private void keepWarningsOfMap(SheetCells notes) {
    notes.forEach(
        (at, content) -> {
          String text = content.value().text();
          if (text.contains(MapFile.WARNING_MARK)) {
            aside.text(
                at.toString(),
                text,
                "This warning is about the workbook that a map read. It may still hold, but the"
                    + " Summary no longer lists it.");
          }
        });
  }

  /** Whether the old file holds anything that the fresh workbook lacks, formatting apart. */
  boolean hasUsersWork() {
    Parts parts = oldBook.parts();
    return !moves.usersSheets().isEmpty()
        || !edits.isEmpty()
        || !aside.isEmpty()
        || names.anyOfUsers()
        || parts.names().stream()
            .anyMatch(
                part ->
                    !USUAL_PART.matcher(part).matches()
                        && !(part.equals("docProps/custom.xml")
                            && Xml.children(parts.view(part)).isEmpty()))
        || oldBook.sheets().entrySet().stream()
            .anyMatch(
                sheet -> Attachments.anyOn(moves.old(), parts, sheet.getValue(), sheet.getKey()));
  }

  /**
   * The new file, which can be written until this, the fresh workbook or the old file is closed.
   */
  Parts graft() {
    Parts parts = oldBook.parts().copy();
    WorkbookXml book = WorkbookXml.of(parts);
    var tables = new ExcelTables(book, moves);
    tables.requireUnused(typed.formulas());
    Set<String> slicers = new Slicers(parts, moves, aside).removeOrphans(tables.ids());
    var users = new UsersParts(parts, moves, references, aside);
    users.rewriteSheets();
    List<Address> movedDates = dates.move(book, moves, users, aside);
    var replacer = new SheetReplacer(parts, moves, aside, fresh.writer());
    replacer.add(fresh.writer(), edits::rows);
    replacer.dropSpareSheets();
    users.rewriteChartsAndTables(replacer.ourCharts(), tables);
    List<Spreadsheet.Name> merged = names.merged(references, aside, slicers);
    warnings.addAll(new StaleValues(moves, users, typed).forget(movedDates));
    edits.apply(replacer);
    moves
        .renamed()
        .forEach(
            (from, to) ->
                warnings.add(
                    "Your sheet "
                        + from
                        + " is now called "
                        + to
                        + ", since cdmcalc needs that name."));
    for (String sheet : moves.stillRead()) {
      remarks.add(
          "The sheet "
              + sheet
              + " stays because your work refers to it, but cdmcalc no longer renews its text.");
    }
    if (oldBook.from1904()) {
      remarks.add(
          "The workbook now counts days from 1900, not 1904. Its dates and times show as before.");
    }
    if (!aside.isEmpty()) {
      String name = moves.freeName(KeptAside.SHEET);
      asideBook = new WorkbookWriter(name);
      aside.write(asideBook, name);
      replacer.add(asideBook, sheet -> Set.of());
      warnings.addAll(aside.warnings(name));
      remarks.addAll(aside.remarks(name));
    }
    names.write(book, merged, replacer.arrange());
    parts.linked("", "core-properties").filter(parts::has).stream()
        .flatMap(part -> Xml.below(parts.edit(part), "title").stream())
        .filter(title -> title.getTextContent().equals(moves.old().methodology().label()))
        .forEach(title -> title.setTextContent(moves.fresh().methodology().label()));
    return parts;
  }

  /** What could not be kept as it was. */
  List<String> warnings() {
    return warnings;
  }

  /** What has changed, but needs no action. */
  List<String> remarks() {
    return remarks;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(asideBook);
  }

  /** Read only when a cell needs it, which none does in an untouched workbook. */
  private CellLooks looks() {
    if (looks == null) {
      looks = new CellLooks(oldBook);
    }
    return looks;
  }
}
