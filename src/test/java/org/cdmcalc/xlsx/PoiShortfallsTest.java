package org.cdmcalc.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.SAXParserFactory;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.TypedBook;
import org.cdmcalc.xlsx.parts.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What POI cannot do for us. When one of these fails, some code of our own may go. */
class PoiShortfallsTest {
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  @Test
  void itsEvaluatorTakesOneYearForAWholeRangeOfDates(@TempDir Path folder) throws IOException {
    // Bills of 100 and 200 in 2021, and of 700 in 2022.
    String bills = "44256|100|=SUMPRODUCT((YEAR(A1:A3)=2021)*B1:B3)~44440|200~44621|700";
    try (XSSFWorkbook book = Sheets.open(new TypedBook().sheet("bills", bills).save(folder))) {
      var found =
          book.getCreationHelper()
              .createFormulaEvaluator()
              .evaluate(book.getSheetAt(0).getRow(0).getCell(2));
      assertThat(found.getNumberValue()).isEqualTo(1000);
    }
  }

  @Test
  void itsSheetHandlerRoundsNumbersAndGivesThemAsText() throws Exception {
    var bytes = new ByteArrayOutputStream();
    write(bytes);
    var reader = new XSSFReader(OPCPackage.open(new ByteArrayInputStream(bytes.toByteArray())));
    List<String> cells = new ArrayList<>();
    var contents =
        new XSSFSheetXMLHandler.SheetContentsHandler() {
          @Override
          public void startRow(int row) {}

          @Override
          public void endRow(int row) {}

          @Override
          public void cell(String at, String shown, Comment comment) {
            cells.add(shown);
          }
        };
    SAXParserFactory.newDefaultNSInstance()
        .newSAXParser()
        .parse(
            reader.getSheetsData().next(),
            new XSSFSheetXMLHandler(
                reader.getStylesTable(), reader.getSharedStringsTable(), contents, false));
    assertThat(cells).hasSize(2).containsOnly("1234567890");
  }

  @Test
  void itRewritesASheetThatWasNotEdited() throws IOException {
    Parts parts = Parts.of(PoiShortfallsTest::write);
    String sheet = new String(parts.bytes(SHEET), UTF_8);
    parts.put(SHEET, sheet.replace(" t=\"n\"", " t='n'").getBytes(UTF_8));
    var file = new ByteArrayOutputStream();
    parts.write(file);
    try (var book = new XSSFWorkbook(new ByteArrayInputStream(file.toByteArray()))) {
      assertThat(Parts.of(book::write).bytes(SHEET)).isNotEqualTo(parts.bytes(SHEET));
    }
  }

  @Test
  void itReadsADigitThatWasDamagedInTheFile(@TempDir Path folder) throws Exception {
    Parts parts = Parts.of(PoiShortfallsTest::write);
    Path file = folder.resolve("damaged.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (String name : parts.names()) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(parts.bytes(name));
      }
    }
    Files.writeString(file, Files.readString(file, ISO_8859_1).replace("1.23", "9.23"), ISO_8859_1);
    try (var book = new XSSFWorkbook(OPCPackage.open(file.toFile(), PackageAccess.READ))) {
      assertThat(book.getSheetAt(0).getRow(0).getCell(0).getNumericCellValue())
          .isEqualTo(9234567890.25);
    }
  }

  private static void write(OutputStream out) throws IOException {
    try (var book = new XSSFWorkbook()) {
      var row = book.createSheet().createRow(0);
      row.createCell(0).setCellValue(1234567890.25);
      row.createCell(1).setCellValue("1234567890");
      book.write(out);
    }
  }
}
