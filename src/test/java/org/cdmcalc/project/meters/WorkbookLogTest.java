package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.project.meters.Logs.findings;
import static org.cdmcalc.project.meters.Logs.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookLogTest {
  private static final LocalDateTime JUNE = LocalDateTime.of(2023, 6, 1, 0, 0);

  @TempDir private Path folder;
  private Workbook book = new XSSFWorkbook();

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "1904", "xls"})
  void aSheetIsReadAsItsCellsShow(String kind) throws IOException {
    if (kind.equals("xls")) {
      book = new HSSFWorkbook();
    } else {
      ((XSSFWorkbook) book).getCTWorkbook().getWorkbookPr().setDate1904(kind.equals("1904"));
    }
    row(book.createSheet("About"), "Made up");
    Sheet sheet = book.createSheet("Log");
    row(sheet, "Plant 1");
    row(sheet, "date", "time", "v");
    row(sheet, JUNE, LocalTime.of(0, 0), 1.234);
    row(sheet, null, LocalTime.of(8, 0), "2");
    row(sheet, null, LocalTime.of(16, 0), 3);
    row(sheet, JUNE.plusDays(1), LocalTime.of(0, 0), 0)
        .getCell(2)
        .setCellErrorValue(FormulaError.NA.getCode());
    format(row(sheet, JUNE.plusDays(1), LocalTime.of(8, 0), 0.004).getCell(2), "0.000 \"MW\"");
    row(sheet, "Total", null, 10.234);
    sheet.addMergedRegion(CellRangeAddress.valueOf("A3:A5"));
    JsonNode result = run("--time date+time --value v --unit kW").json();
    assertThat(total(result)).isCloseTo(8 * 10.234, within(1e-9));
    assertThat(findings(result)).isEqualTo("blanks=1");
  }

  @Test
  void timesOfDayMayHeadTheColumns() throws IOException {
    Sheet sheet = book.createSheet();
    row(sheet, "date", LocalTime.of(0, 0), LocalTime.of(12, 0));
    row(sheet, JUNE, 1, 2);
    assertThat(total(run("--time date --value 0:00..12:00 --unit kW").json())).isEqualTo(36);
  }

  @Test
  void ofSeveralSheetsTheUserChooses() throws IOException {
    for (int month = 0; month < 3; month++) {
      Sheet sheet = book.createSheet("Month " + (month + 6));
      row(sheet, "t", "v");
      row(sheet, JUNE.plusMonths(month), 1 << month);
    }
    String options = "--time t --value v --unit t";
    assertThat(run(options).err()).contains("\"Month 6\", \"Month 7\"", "--sheet");
    assertThat(total(run(options + " --sheet *7").json())).isEqualTo(2);
    assertThat(total(run(options + " --sheet 1+3").json())).isEqualTo(5);
    assertThat(total(run(options + " --sheet *").json())).isEqualTo(7);
    assertThat(run(options + " --sheet May").err()).contains("There is no sheet \"May\"");
  }

  @Test
  void aFaultNamesItsSheetAndRowAndAFormulaWithoutAValueIsOne() throws IOException {
    Sheet sheet = book.createSheet("Log");
    row(sheet, "t", "v");
    row(sheet, JUNE, "two\nlines");
    row(sheet);
    row(sheet, JUNE.plusDays(1), "1O0");
    row(sheet, JUNE.plusDays(2)).createCell(1).setCellFormula("WEBSERVICE(A1)");
    assertThat(run("--time t --value v --unit t").err())
        .contains("sheet Log, row 4: \"1O0\"", "sheet Log, row 5: ");
  }

  @Test
  void aLinkToAnEmptyCellIsNoReading() throws IOException {
    row(book.createSheet("Raw"), 5);
    Sheet sheet = book.createSheet("Log");
    row(sheet, "t", "v");
    row(sheet, JUNE).createCell(1).setCellFormula("Raw!A1");
    row(sheet, JUNE.plusDays(1)).createCell(1).setCellFormula("Raw!A2");
    JsonNode result = run("--time t --value v --unit t").json();
    assertThat(total(result)).isEqualTo(5);
    assertThat(findings(result)).isEqualTo("blanks=1");
  }

  @Test
  void aProjectNamesASheetAZoneAndACode() throws IOException {
    row(book.createSheet("Old"), "t", "Gas (t)");
    Sheet sheet = book.createSheet("Gas");
    row(sheet, "t", "Gas (t)");
    LocalDateTime autumn = LocalDateTime.of(2023, 10, 29, 2, 0);
    Stream.of(10, 12).forEach(value -> row(sheet, autumn, value));
    row(sheet, autumn.plusHours(1), 77);
    save();
    Draft draft =
        Draft.of("TOOL03")
            .rows("years", "year\n2023")
            .rows("fuels", "year,fuel,type,fuel_unit,NCV,EF_CO2\n2023,gas,natural gas,t,48,0.0561")
            .rows(
                "meter_logs",
                "symbol,fuel,file,sheet,time,value,zone,no_data\n"
                    + "FC,gas,log.xlsx,Gas,t,Gas,Europe/Berlin,77");
    Cli run =
        Cli.run("run", Files.writeString(folder.resolve("project.json"), draft.json()), "--json");
    assertThat(run.json().at("/tables/fuels/0/FC").asDouble()).isEqualTo(22);
    assertThat(run.json().get("checks").toString()).contains("no value for 2023-01");
  }

  private Path save() throws IOException {
    Path file = folder.resolve(book instanceof HSSFWorkbook ? "log.xls" : "log.xlsx");
    try (OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    return file;
  }

  private Cli run(String options) throws IOException {
    return Cli.run(
        Stream.concat(Stream.of("readings", save(), "--json"), Stream.of(options.split(" ")))
            .toArray());
  }

  private Row row(Sheet sheet, Object... values) {
    Row row = sheet.createRow(sheet.getLastRowNum() + 1);
    for (int column = 0; column < values.length; column++) {
      Cell cell = row.createCell(column);
      if (values[column] instanceof LocalDateTime time) {
        cell.setCellValue(time);
        format(cell, "dd/mm/yy hh:mm");
      } else if (values[column] instanceof LocalTime time) {
        cell.setCellValue(time.toSecondOfDay() / 86_400.0);
        format(cell, "h:mm");
      } else if (values[column] instanceof Number number) {
        cell.setCellValue(number.doubleValue());
      } else if (values[column] instanceof String text) {
        cell.setCellValue(text);
      }
    }
    return row;
  }

  private void format(Cell cell, String format) {
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    cell.setCellStyle(style);
  }
}
