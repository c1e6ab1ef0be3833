package org.cdmcalc.xlsx.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Name;

/** A workbook being written. Its rows stream out, so that memory does not grow with them. */
public final class WorkbookWriter implements AutoCloseable {
  private final StreamedWorkbook workbook;
  private final CellStyles styles;
  private final List<SheetFrame> frames = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>();

  public WorkbookWriter(String title) {
    WarmUp.await();
    workbook = new StreamedWorkbook();
    styles = new CellStyles(workbook.getXSSFWorkbook());
    var properties = workbook.getXSSFWorkbook().getProperties().getCoreProperties();
    properties.setCreator("cdmcalc");
    properties.setTitle(title);
    workbook.setForceFormulaRecalculation(true);
  }

  /** Adds a sheet after those that are there. */
  public SheetWriter sheet(String name, int tabColour) {
    var rows = workbook.createSheet(name);
    var frame = new SheetFrame(workbook.getXSSFWorkbook().getSheetAt(frames.size()), tabColour);
    frames.add(frame);
    return new SheetWriter(name, rows, frame, styles);
  }

  /** The name may refer to a sheet that is added later. */
  public void defineName(String name, String refersTo) {
    names.put(name, refersTo);
  }

  public void save(OutputStream out) throws IOException {
    frames.forEach(SheetFrame::finish);
    names.forEach(
        (name, refersTo) -> {
          Name defined = workbook.createName();
          defined.setNameName(name);
          defined.setRefersToFormula(refersTo);
        });
    workbook.write(out);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
