package org.cdmcalc.xlsx.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.streaming.SheetDataWriter;
import org.cdmcalc.xlsx.parts.Parts;
import org.jspecify.annotations.Nullable;

/** POI's streaming workbook, made to need no fonts, and no temporary file while it is small. */
final class StreamedWorkbook extends SXSSFWorkbook {
  private final List<RowWriter> writers = new ArrayList<>();

  private boolean discards;

  StreamedWorkbook() {
    super(1);
    setShouldCalculateSheetDimensions(false);
    setEscapeLiteralUnicodeSequences(true);
  }

  /**
   * Each new sheet measures this font, which starts Java's font system. That is slow, and needless,
   * since POI fits no column here. Given no font, it takes a default width.
   */
  @Override
  public @Nullable Font getFontAt(int index) {
    return null;
  }

  @Override
  protected SheetDataWriter createSheetDataWriter() throws IOException {
    var writer = new RowWriter(discards);
    writers.add(writer);
    return writer;
  }

  /** Ends the writing. The sheets in these parts have no rows. */
  Parts withoutRows() {
    return Parts.of(
        out -> {
          flushSheets();
          IOConsumer.forAll(RowWriter::close, writers);
          getXSSFWorkbook().write(out);
        });
  }

  void discardRows() {
    discards = true;
  }

  RowWriter rowsOf(int sheet) {
    return writers.get(sheet);
  }

  @Override
  public void close() throws IOException {
    try {
      // POI complains of rows that it still holds.
      flushSheets();
      super.close();
    } finally {
      IOConsumer.forAll(RowWriter::delete, writers);
    }
  }
}
