package org.cdmcalc.project.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.IOFunction;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.FunctionCells;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.SheetSize;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.FileKind;
import org.cdmcalc.xlsx.parts.OtherFormats;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.TemporaryCopy;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Reads a project's input sheets, streaming. The sheets that cdmcalc computes are passed over. */
public final class WorkbookReader {
  /** What messages call a workbook that came without a name. */
  public static final String NAMELESS = "the workbook";

  /** Lends the workbook's file for as long as a step takes. */
  private interface Source {
    <T> T lend(IOFunction<Path, T> step) throws IOException;
  }

  private final Source source;
  private final String name;
  private final String prefix;
  private long cellsHeld;

  private WorkbookReader(Source source, String name, String prefix) {
    this.source = source;
    this.name = name;
    this.prefix = prefix;
  }

  public static RawProject read(Path file) {
    return read(file, file.toString(), file + ", ");
  }

  /** Messages call the file {@code name}, and put {@code prefix} before a sheet or a cell. */
  public static RawProject read(Path file, String name, String prefix) {
    var source =
        new Source() {
          @Override
          public <T> T lend(IOFunction<Path, T> step) throws IOException {
            return step.apply(file);
          }
        };
    var reader = new WorkbookReader(source, name, prefix);
    return reader.open(reader::project);
  }

  /** The name and the prefix are as for a file. */
  public static RawProject read(byte[] bytes, String name, String prefix) throws IOException {
    var source =
        new Source() {
          @Override
          public <T> T lend(IOFunction<Path, T> step) throws IOException {
            try (var copy = TemporaryCopy.of(bytes)) {
              return step.apply(copy.file());
            }
          }
        };
    var reader = new WorkbookReader(source, name, prefix);
    try {
      return reader.open(reader::project);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private <T> T open(Function<WorkbookXml, T> step) {
    try {
      return source.lend(file -> open(file, step));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T open(Path file, Function<WorkbookXml, T> step) {
    FileKind kind = FileKind.of(file);
    if (kind != FileKind.ZIP) {
      OtherFormats.refuse(file, name);
      throw new BadInputException(
          name,
          kind == FileKind.OLE2
              ? "This workbook has a password, or is in the old .xls format. Save it as .xlsx"
                  + " without a password."
              : "This is not an .xlsx workbook, whatever its name.");
    }
    try (Archive archive = Archive.open(file, name)) {
      return step.apply(WorkbookXml.of(Parts.streamed(archive)));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Parts.damaged(name);
    }
  }

  private RawProject project(WorkbookXml book) {
    int format = knownFormat(book);
    Map<String, String> parts = book.sheets();
    parts.keySet().removeIf(SheetNames::isComputed);
    parts.forEach((sheet, part) -> SheetSize.check(book.parts(), part, sheet));
    // Formulas may read any sheet, so the file is opened again for each that they need.
    Spreadsheet lazy = Spreadsheet.of(book, sheet -> open(again -> cells(again, sheet)));
    var cells = new CellStream(book);
    Map<String, Set<String>> readers = new HashMap<>();
    var functions = new FunctionCells();
    List<Grid> parameters = new ArrayList<>();
    List<RawProject.TableSource> tables = new ArrayList<>();
    for (String sheet : parts.keySet()) {
      var lines = new SheetLines(sheet, prefix, lazy, this::hold, readers, functions, format);
      cells.read(sheet, lines);
      if (Words.fold(sheet).equals(Table.PARAMETERS)) {
        lines.documents().forEach(functions::add);
        parameters.add(lines.grid(ParameterList.HEADINGS));
      } else {
        tables.add(lines);
      }
    }
    RawTable list = Grid.project(name, parameters, "sheet named parameters").parameters();
    return new RawProject(name, list, tables, List.of());
  }

  private static SheetCells cells(WorkbookXml book, String sheet) {
    SheetSize.check(book.parts(), book.partOf(sheet), sheet);
    return new CellStream(book).read(sheet);
  }

  private void hold(String place, int cells) {
    cellsHeld += cells;
    Limit.CELLS.check(cellsHeld, place);
  }

  private static int knownFormat(WorkbookXml book) {
    int format = 1;
    for (Element name : Xml.below(book.parts().view(book.name()), "definedName")) {
      if (name.getAttribute("name").equals(SheetNames.FORMAT_NAME)) {
        format = Integer.parseInt(name.getTextContent().strip());
        SheetNames.requireKnownFormat(format, book.parts().place());
      }
    }
    return format;
  }
}
