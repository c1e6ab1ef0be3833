package org.cdmcalc.xlsx.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.poi.ss.usermodel.Name;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.Fingerprints;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Checksum;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.StreamedSheet;
import org.cdmcalc.xlsx.parts.Styles;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.jspecify.annotations.Nullable;

/** A workbook being written. Its rows stream out, so that memory does not grow with them. */
public final class WorkbookWriter implements Closeable {
  /**
   * A sheet that has been written.
   *
   * @param part its name among the {@link #parts}
   * @param size of its rows, in bytes
   */
  public record Written(String name, String part, long size, StreamedSheet xml) {}

  private final StreamedWorkbook workbook;
  private final CellStyles styles;
  private final Highlights highlights;
  private final Function<String, Optional<CellStream.Listener>> listeners;
  private final List<SheetFrame> frames = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>();
  private Predicate<String> isProtected = sheet -> false;
  private @Nullable Fingerprints written;
  private boolean finished;
  private @Nullable Parts parts;

  public WorkbookWriter(String title) {
    this(title, sheet -> Optional.empty());
  }

  /** A sheet's listener is told of each cell, so that nobody need read the file to know them. */
  public WorkbookWriter(String title, Function<String, Optional<CellStream.Listener>> listeners) {
    WarmUp.await();
    this.listeners = listeners;
    workbook = new StreamedWorkbook();
    styles = new CellStyles(workbook.getXSSFWorkbook());
    highlights = new Highlights(workbook.getXSSFWorkbook());
    var properties = workbook.getXSSFWorkbook().getProperties().getCoreProperties();
    properties.setCreator("cdmcalc");
    properties.setTitle(title);
    properties.setIdentifier(Checksum.PENDING);
    workbook.setForceFormulaRecalculation(true);
  }

  /** For a workbook that only its listeners will see. Call it before adding a sheet. */
  public void discardRows() {
    workbook.discardRows();
    written = null;
  }

  /** Protects the sheets with such names against edits, without a password. Call it first. */
  public WorkbookWriter protecting(Predicate<String> sheets) {
    isProtected = sheets;
    return this;
  }

  /** Has the workbook record all that is written into it, apart from inputs. Call it first. */
  public WorkbookWriter recording() {
    written = new Fingerprints();
    return this;
  }

  /** Adds a sheet after those that are there. */
  public SheetWriter sheet(String name, int tabColour) {
    if (name.equalsIgnoreCase("history")) {
      throw new IllegalArgumentException("Excel reserves the sheet name " + name);
    }
    var rows = workbook.createSheet(name);
    var frame = new SheetFrame(workbook.getXSSFWorkbook().getSheetAt(frames.size()), tabColour);
    if (isProtected.test(name)) {
      frame.protect();
    }
    frames.add(frame);
    return new SheetWriter(
        name,
        rows,
        frame,
        styles,
        listeners.apply(name).orElse(null),
        written == null ? null : written.add(name, !isProtected.test(name)));
  }

  /** Gives some cells of a sheet that is there the first of these formats whose test holds. */
  public void highlight(CellSeries cells, int size, List<Highlight> rules) {
    highlights.add(cells, size, rules);
  }

  /** The name may refer to a sheet that is added later. */
  public void defineName(String name, String refersTo) {
    names.put(name, refersTo);
  }

  /** Ends the writing, and gives the defined names, with those that set up printing. */
  public List<Spreadsheet.Name> names() {
    finish();
    return workbook.getAllNames().stream()
        .map(
            name ->
                new Spreadsheet.Name(
                    name.getNameName(),
                    name.getSheetIndex() < 0 ? "" : workbook.getSheetName(name.getSheetIndex()),
                    name.getRefersToFormula()))
        .toList();
  }

  /** Ends the writing, and gives the file's parts. The sheets among them have no rows. */
  public Parts parts() {
    if (parts == null) {
      finish();
      parts = workbook.withoutRows();
      var stylesPart = new Styles(WorkbookXml.of(parts));
      stylesPart.orderFonts();
      stylesPart.nameDefaultStyle();
    }
    return parts;
  }

  /** Ends the writing, and gives the sheets. Their rows can be read until this is closed. */
  public List<Written> sheets() {
    Parts withoutRows = parts();
    List<Written> sheets = new ArrayList<>();
    for (int index = 0; index < frames.size(); index++) {
      var sheet = workbook.getXSSFWorkbook().getSheetAt(index);
      String part = sheet.getPackagePart().getPartName().getName().substring(1);
      RowWriter rows = workbook.rowsOf(index);
      sheets.add(
          new Written(
              sheet.getSheetName(),
              part,
              rows.bytes(),
              StreamedSheet.of(withoutRows.bytes(part), rows::getWorksheetXMLInputStream)));
    }
    return sheets;
  }

  public void save(OutputStream out) throws IOException {
    Parts whole = parts().copy();
    sheets().forEach(sheet -> whole.put(sheet.part, sheet.size, sheet.xml::writeTo));
    whole.write(out);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  private void finish() {
    if (!finished) {
      finished = true;
      boolean titled = frames.stream().allMatch(SheetFrame::allowsPrintTitles);
      frames.forEach(frame -> frame.finish(titled));
      if (written != null) {
        names.putAll(written.asNames(names));
      }
      names.forEach(
          (name, refersTo) -> {
            Name defined = workbook.createName();
            defined.setNameName(name);
            defined.setRefersToFormula(refersTo);
          });
    }
  }
}
