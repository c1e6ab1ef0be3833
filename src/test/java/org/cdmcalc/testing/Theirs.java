package org.cdmcalc.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Makes and reads other people's workbooks with POI, which the code under test does not use. */
public final class Theirs {
  /** A client's sheet of fuels: 2 kt x 40 GJ/t x 75 t/TJ and 0.5 kt x 25 x 96 are 7,200 t. */
  public static final String FUELS =
      """
      Fuel|Burnt (kt)|NCV|EF (tCO2/TJ)|Factor|Year
      oil|2|40|75|=C2*D2/1000|2020
      coal|0.5|25|96|=C3*D3/1000

      Total (kt)|=SUMPRODUCT(B2:B4,E2:E4)
      Share|=B5/10
      """;

  public static final String FUELS_MAP =
      """
      cdmcalc map 1
      methodology TOOL03 version 02
      sheet Fuel log
      table years
      year = F2
      result PE_FC = B5 in ktCO2
      table fuels
      year = F2
      fuel = A2:A4
      fuel_unit = "t"
      FC = B2:B4 in kt
      NCV = C2:C4
      EF_CO2 = D2:D4 in tCO2/TJ
      result COEF = E2:E4
      """;

  private Theirs() {}

  /** One sheet, "Fuel log", from lines of cells between bars. Formulas are calculated. */
  public static Path write(Path file, String rows, Consumer<Workbook> more) throws IOException {
    try (Workbook book =
            file.toString().endsWith(".xls") ? new HSSFWorkbook() : new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      book.createSheet("Fuel log");
      int row = 0;
      for (String line : rows.lines().toList()) {
        int column = 0;
        for (String text : line.split("\\|")) {
          set(book, "'Fuel log'!" + new CellReference(row, column++).formatAsString(), text);
        }
        row++;
      }
      more.accept(book);
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      book.write(out);
    }
    return file;
  }

  public static Path write(Path file, String rows) throws IOException {
    return write(file, rows, book -> {});
  }

  public static void set(Workbook book, String address, String text) {
    set(cell(book, address), text);
  }

  public static void set(Cell cell, String text) {
    cell.setBlank();
    if (text.startsWith("=")) {
      cell.setCellFormula(text.substring(1));
    } else if (text.matches("-?[\\d.]+")) {
      cell.setCellValue(Double.parseDouble(text));
    } else if (!text.isEmpty()) {
      cell.setCellValue(text);
    }
  }

  /** An address without a sheet is on the first. */
  public static Cell cell(Workbook book, String address) {
    var at = new CellReference(address);
    var sheet = at.getSheetName() == null ? book.getSheetAt(0) : book.getSheet(at.getSheetName());
    return CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
  }

  public static Workbook open(Path file) throws IOException {
    return WorkbookFactory.create(new ByteArrayInputStream(Files.readAllBytes(file)));
  }

  /** Each part's bytes, as text with one character for each. */
  public static Map<String, String> parts(Path file) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    try (var zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        parts.put(
            entry.getName(),
            new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return parts;
  }

  /** Saves a copy with the text of one part changed. */
  public static Path rewrite(Path from, Path to, String part, UnaryOperator<String> change)
      throws IOException {
    Map<String, String> parts = parts(from);
    parts.put(part, change.apply(parts.get(part)));
    try (var zip = new java.util.zip.ZipOutputStream(Files.newOutputStream(to))) {
      for (Map.Entry<String, String> entry : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return to;
  }
}
