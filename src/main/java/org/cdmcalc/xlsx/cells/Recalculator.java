package org.cdmcalc.xlsx.cells;

import java.io.IOException;
import java.util.Optional;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.PoiPackage;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.jspecify.annotations.Nullable;

/**
 * Works out formulas whose stored value is absent or not to be trusted. Scripts store nothing or 0,
 * or leave old values and ask Excel to recalculate. The whole workbook is loaded for this, and only
 * if there is such a cell. POI's evaluator runs no macro, and opens no other workbook.
 */
public final class Recalculator {
  private record Loaded(Workbook workbook, FormulaEvaluator evaluator) {}

  private final Parts parts;
  private final boolean askedFor;
  private final boolean from1904;
  private boolean tried;
  private @Nullable Loaded loaded;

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
    if (!tried) {
      tried = true;
      loaded = load();
    }
    // The stored value serves only for a formula that POI has tried, and found beyond it.
    Cell stored = content.value().equals(Cell.of(0)) ? Content.NOT_CALCULATED : content.value();
    Cell value =
        loaded == null
            ? Content.NOT_CALCULATED
            : evaluate(loaded, at).map(found -> value(found, content)).orElse(stored);
    return content.withValue(value);
  }

  private Cell value(CellValue found, Content content) {
    return switch (found.getCellType()) {
      case NUMERIC -> Content.number(found.getNumberValue(), content.shownAs(), from1904);
      case STRING -> Cell.of(found.getStringValue());
      case BOOLEAN -> Cell.of(found.getBooleanValue());
      default -> Content.error(found.formatAsString());
    };
  }

  private @Nullable Loaded load() {
    try {
      var workbook = new XSSFWorkbook(PoiPackage.of(parts));
      return new Loaded(workbook, workbook.getCreationHelper().createFormulaEvaluator());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | InvalidFormatException | RuntimeException beyondPoi) {
      return null;
    }
  }

  private static Optional<CellValue> evaluate(Loaded book, Address at) {
    try {
      return Optional.ofNullable(
          book.evaluator.evaluate(
              book.workbook.getSheet(at.sheet()).getRow(at.row()).getCell(at.column())));
    } catch (RuntimeException | StackOverflowError beyondPoi) {
      // POI has no common type for the many ways in which it cannot calculate a formula.
      return Optional.empty();
    }
  }
}
