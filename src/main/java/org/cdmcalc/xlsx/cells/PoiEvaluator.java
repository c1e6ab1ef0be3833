package org.cdmcalc.xlsx.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.EvaluationCell;
import org.apache.poi.ss.formula.EvaluationName;
import org.apache.poi.ss.formula.EvaluationSheet;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaParsingWorkbook;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.IStabilityClassifier;
import org.apache.poi.ss.formula.SheetIdentifier;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.Area3DPxg;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Ref3DPxg;
import org.apache.poi.ss.formula.udf.AggregatingUDFFinder;
import org.apache.poi.ss.formula.udf.UDFFinder;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Table;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.cdmcalc.text.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Has POI work out one formula from the values of the cells that it reads. POI sees no other
 * formula, so it never puts a value of its own in the place of a stored one.
 */
final class PoiEvaluator implements EvaluationWorkbook, FormulaParsingWorkbook {
  private final List<String> sheets;
  private final Function<Address, Cell> values;
  private final ToIntFunction<String> lastRow;
  private Ptg[] tokens = {};

  PoiEvaluator(List<String> sheets, Function<Address, Cell> values, ToIntFunction<String> lastRow) {
    this.sheets = sheets;
    this.values = values;
    this.lastRow = lastRow;
  }

  /**
   * Empty unless the formula is of a trusted shape and gives a value. An error is not passed on,
   * since POI finds errors where a spreadsheet finds none.
   *
   * @param formula with no names, and with its sheet before each reference
   * @param around what to work out, with {@code %s} for the formula
   */
  Optional<Cell> evaluate(String formula, String around, TrustedShapes shapes) {
    try {
      tokens = FormulaParser.parse(formula, this, FormulaType.CELL, 0);
      if (!shapes.include(tokens)) {
        return Optional.empty();
      }
      if (!around.equals("%s")) {
        tokens = FormulaParser.parse(around.formatted(formula), this, FormulaType.CELL, 0);
      }
      ValueEval found =
          new WorkbookEvaluator(this, IStabilityClassifier.TOTALLY_IMMUTABLE, null)
              .evaluate(new PoiCell(getSheet(0), 0, 0, CellType.FORMULA, Cell.BLANK));
      if (found instanceof NumberEval number && Double.isFinite(number.getNumberValue())) {
        return Optional.of(Cell.of(number.getNumberValue() + 0.0));
      }
      return found instanceof BoolEval truth
          ? Optional.of(Cell.of(truth.getBooleanValue()))
          : found instanceof StringEval text
              ? Optional.of(Cell.of(text.getStringValue()))
              : Optional.empty();
    } catch (RuntimeException | StackOverflowError beyondPoi) {
      // POI has no common type for the many ways in which it cannot calculate a formula.
      return Optional.empty();
    }
  }

  private final class PoiSheet implements EvaluationSheet {
    private final int index;

    PoiSheet(int index) {
      this.index = index;
    }

    @Override
    public @Nullable EvaluationCell getCell(int row, int column) {
      Cell value = values.apply(new Address(sheets.get(index), row, column));
      return switch (value.kind()) {
        case BLANK -> null;
        case NUMBER, PERCENT, DATE -> new PoiCell(this, row, column, CellType.NUMERIC, value);
        case TEXT -> new PoiCell(this, row, column, CellType.STRING, value);
        case TRUTH -> new PoiCell(this, row, column, CellType.BOOLEAN, value);
        case UNUSABLE -> new PoiCell(this, row, column, CellType.ERROR, value);
      };
    }

    @Override
    public int getLastRowNum() {
      return lastRow.applyAsInt(sheets.get(index));
    }

    @Override
    public boolean isRowHidden(int row) {
      return false;
    }

    @Override
    public void clearAllCachedResultValues() {}
  }

  /** Its components have the names of the methods that POI calls. */
  private record PoiCell(
      EvaluationSheet getSheet,
      int getRowIndex,
      int getColumnIndex,
      CellType getCellType,
      Cell cell)
      implements EvaluationCell {
    @Override
    public Object getIdentityKey() {
      return getCellType;
    }

    @Override
    public double getNumericCellValue() {
      return cell.number();
    }

    @Override
    public String getStringCellValue() {
      return cell.text();
    }

    @Override
    public boolean getBooleanCellValue() {
      return cell.number() != 0;
    }

    @Override
    public int getErrorCellValue() {
      return FormulaError.NA.getCode();
    }

    @Override
    public @Nullable CellRangeAddress getArrayFormulaRange() {
      return null;
    }

    @Override
    public boolean isPartOfArrayFormulaGroup() {
      return false;
    }

    @Override
    public CellType getCachedFormulaResultType() {
      return getCellType;
    }
  }

  @Override
  public Ptg[] getFormulaTokens(EvaluationCell cell) {
    return tokens;
  }

  @Override
  public EvaluationSheet getSheet(int index) {
    return new PoiSheet(index);
  }

  @Override
  public String getSheetName(int index) {
    return sheets.get(index);
  }

  @Override
  public int getSheetIndex(EvaluationSheet sheet) {
    return ((PoiSheet) sheet).index;
  }

  @Override
  public int getSheetIndex(String name) {
    return sheets.indexOf(name);
  }

  @Override
  public ExternalSheet getExternalSheet(String first, @Nullable String last, int workbook) {
    return new ExternalSheet(null, first);
  }

  @Override
  public Ptg get3DReferencePtg(CellReference cell, SheetIdentifier sheet) {
    return new Ref3DPxg(sheet, cell);
  }

  @Override
  public Ptg get3DReferencePtg(AreaReference area, SheetIdentifier sheet) {
    return new Area3DPxg(sheet, area);
  }

  /** POI takes the functions that came with Excel 2007, such as SUMIFS, for names. */
  @Override
  public Ptg getNameXPtg(String name, @Nullable SheetIdentifier sheet) {
    return new NameXPxg(name);
  }

  @Override
  public @Nullable EvaluationName getName(String name, int sheet) {
    return null;
  }

  @Override
  public UDFFinder getUDFFinder() {
    return AggregatingUDFFinder.DEFAULT;
  }

  @Override
  public SpreadsheetVersion getSpreadsheetVersion() {
    return SpreadsheetVersion.EXCEL2007;
  }

  @Override
  public void clearAllCachedResultValues() {}

  // The rest serve names, tables, other workbooks and .xls tokens, which no trusted formula has.

  @Override
  public ExternalSheet getExternalSheet(int index) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int convertFromExternSheetIndex(int index) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExternalName getExternalName(int sheet, int name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ExternalName getExternalName(String name, String sheet, int workbook) {
    throw new UnsupportedOperationException();
  }

  @Override
  public EvaluationName getName(NamePtg name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String resolveNameXText(NameXPtg name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Name createName() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Table getTable(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int getExternalSheetIndex(String sheet) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int getExternalSheetIndex(String workbook, String sheet) {
    throw new UnsupportedOperationException();
  }
}
