package org.cdmcalc.xlsx.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.function.IOConsumer;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.streaming.SheetDataWriter;
import org.jspecify.annotations.Nullable;

/** POI's streaming workbook, made to need no fonts, and no temporary file while it is small. */
final class StreamedWorkbook extends SXSSFWorkbook {
  /** From this many rows in a sheet, the file is packed for speed rather than for size. */
  private static final int MANY_ROWS = 1000;

  private final List<RowWriter> writers = new ArrayList<>();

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
    var writer = new RowWriter();
    writers.add(writer);
    return writer;
  }

  /** POI's default is Zip64, which Java's own ZipInputStream cannot read. */
  @Override
  protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
    var zip = new ZipArchiveOutputStream(out);
    if (writers.stream().anyMatch(writer -> writer.getNumberOfFlushedRows() > MANY_ROWS)) {
      zip.setLevel(Deflater.BEST_SPEED);
    }
    return zip;
  }

  @Override
  public void write(OutputStream out) throws IOException {
    flushSheets();
    var withoutRows = new ByteArrayOutputStream();
    getXSSFWorkbook().write(withoutRows);
    injectData(
        new ZipFileZipEntrySource(ZipFile.builder().setByteArray(withoutRows.toByteArray()).get()),
        out);
  }

  @Override
  public void close() throws IOException {
    try {
      super.close();
    } finally {
      IOConsumer.forAll(RowWriter::delete, writers);
    }
  }
}
