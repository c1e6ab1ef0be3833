package org.cdmcalc.xlsx.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.xlsx.parts.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowWriterTest {
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  /** When this fails, POI is mended, and {@link RowWriter#writeCell} can go. */
  @Test
  void poiAloneSpoilsTheValuesOfSomeFormulas() throws IOException {
    try (var book = new SXSSFWorkbook(new XSSFWorkbook())) {
      book.setZip64Mode(Zip64Mode.AsNeeded);
      var row = book.createSheet().createRow(0);
      row.createCell(0).setCellErrorValue(FormulaError.NA.getCode());
      row.createCell(1).setCellValue(true);
      row.createCell(2).setCellValue("");
      row.forEach(cell -> cell.setCellFormula("Z1"));
      assertThat(new String(Parts.of(book::write).bytes(SHEET), UTF_8))
          .contains("</f>><v>#N/A</v>", "</f>><v>1</v>", "t=\"str\"><f>Z1</f></c>");
    }
  }

  @Test
  void everyFormulaHasItsValue() {
    Parts parts = Parts.of(out -> write(out, null, true, ""));
    assertThat(new String(parts.bytes(SHEET), UTF_8))
        .contains(
            "<c r=\"B1\" s=\"1\" t=\"e\"><f>Z1&lt;1</f><v>#N/A</v></c>",
            "<c r=\"B2\" s=\"1\" t=\"b\"><f>Z1&lt;1</f><v>1</v></c>",
            "<c r=\"B3\" s=\"1\" t=\"str\"><f>Z1&lt;1</f><v></v></c>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<a> & \"b\"", " a\tb\r\n", "_x0041_x0042_", "\u0001\uFFFF", "港😀"})
  void textComesBackAsItWas(String text) throws IOException {
    var file = new ByteArrayOutputStream();
    write(file, text);
    try (var book = new XSSFWorkbook(new ByteArrayInputStream(file.toByteArray()))) {
      assertThat(book.getSheetAt(0).getRow(0).cellIterator())
          .toIterable()
          .extracting(cell -> cell.getStringCellValue())
          .containsExactly(text, text);
    }
  }

  private static void write(OutputStream out, Object... values) throws IOException {
    try (var book = new WorkbookWriter("")) {
      SheetWriter sheet = book.sheet("cells", SheetWriter.RESULT_TAB);
      for (Object value : values) {
        sheet.row().value(value, CellRole.TEXT, Formats.GENERAL);
        sheet.formula("Z1<1", value, CellRole.TEXT, Formats.GENERAL);
      }
      book.save(out);
    }
  }
}
