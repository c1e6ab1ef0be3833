package org.cdmcalc.workbook.cells;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.input.Cell;
import org.cdmcalc.workbook.parts.Parts;
import org.cdmcalc.workbook.parts.WorkbookXml;
import org.jspecify.annotations.Nullable;

/**
 * Works out formulas whose stored value is absent or not to be trusted. Scripts store nothing or 0,
 * or leave old values and ask Excel to recalculate. The whole workbook is loaded for this, and only
 * if there is such a cell. POI's evaluator runs no macro, and opens no other workbook.
 */
public final class Recalculator {
  private final Parts parts;
  private final boolean askedFor;
  private final boolean from1904;
  private boolean tried;
  private @Nullable Workbook workbook;
  private @Nullable FormulaEvaluator evaluator;

  public Recalculator(WorkbookXml book) {
    parts = book.parts();
    askedFor = book.asksForRecalculation();
    from1904 = book.from1904();
  }

  public boolean isNeededFor(Content content) {
    return content.isFormula() && (askedFor || content.value().equals(Content.NOT_CALCULATED));
  }

  /** The content with the formula's present value, if POI can work that out. */
  public Content calculated(Address at, Content content) {
    if (!isNeededFor(content)) {
      return content;
    }
    Cell stored = content.value().equals(Cell.of(0)) ? Content.NOT_CALCULATED : content.value();
    Cell value = evaluate(at).map(found -> value(found, content)).orElse(stored);
    return new Content(value, content.formula(), content.shownAs());
  }

  private Cell value(CellValue found, Content content) {
    return switch (found.getCellType()) {
      case NUMERIC -> Content.number(found.getNumberValue(), content.shownAs(), from1904);
      case STRING -> Cell.of(found.getStringValue());
      case BOOLEAN -> Cell.of(found.getBooleanValue());
      default -> Content.error(found.formatAsString());
    };
  }

  private Optional<CellValue> evaluate(Address at) {
    try {
      if (!tried) {
        tried = true;
        var out = new ByteArrayOutputStream();
        parts.write(out);
        workbook = new XSSFWorkbook(new ByteArrayInputStream(out.toByteArray()));
        evaluator = workbook.getCreationHelper().createFormulaEvaluator();
      }
      return workbook == null || evaluator == null
          ? Optional.empty()
          : Optional.ofNullable(
              evaluator.evaluate(
                  workbook.getSheet(at.sheet()).getRow(at.row()).getCell(at.column())));
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError beyondPoi) {
      // POI has no common type for the many ways in which it cannot calculate a formula.
      return Optional.empty();
    }
  }
}
