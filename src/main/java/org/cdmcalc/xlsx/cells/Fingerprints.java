package org.cdmcalc.xlsx.cells;

import static org.cdmcalc.xlsx.cells.FormulaHash.mix;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.cdmcalc.text.Cell;

/**
 * A workbook's own record of what cdmcalc wrote into it: a short hash of each text, number, formula
 * and defined name. So a later release can tell those from the user's, whatever it would write
 * itself. The record stands in defined names, which every program keeps, and it holds no cell's
 * place, so rows may move. It is part of the workbook format, and docs/workbook.md describes it.
 */
public final class Fingerprints {
  /** Starts the names that hold the record. */
  public static final String NAME = "cdmcalc.written_";

  /** Each hash has 36 bits, and is written in base 36. */
  private static final int DIGITS = 7;

  private static final Pattern HASH = Pattern.compile("[0-9a-z]{" + DIGITS + "}");

  /** Excel allows 255 characters in a formula's text, and 8,192 in the formula. */
  private static final int HASHES_IN_A_TEXT = 36;

  private static final int HASHES_IN_A_NAME = 15 * HASHES_IN_A_TEXT;

  /** A user may well type a shorter text, such as a unit, that the sheet also has elsewhere. */
  private static final int LEAST_SENTENCE = 16;

  /** Below these, no cell is tied to its row's label, so that the record stays small. */
  private static final int TIED_ROWS = 1000;

  /** A label is written in the first column, but the user may insert others before it. */
  private static final int LABEL_COLUMNS = 4;

  /** A sheet that has been renamed is known by its title and headings, in these first rows. */
  private static final int HEADING_ROWS = 8;

  private static final long UNTIED = 0;
  private static final long ALL_FORMULAS = 1;
  private static final long DEFINED_NAME = 2;

  private final Set<Long> hashes = new LinkedHashSet<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<Long, Long> formerNames = new HashMap<>();

  /** Takes note of one sheet's cells as they are written. */
  public final class Sheet {
    private final long name;
    private final boolean tiesFormulas;
    private long formulas;
    private int labelledRow = -1;
    private long label;

    private Sheet(long name, boolean tiesFormulas) {
      this.name = name;
      this.tiesFormulas = tiesFormulas;
    }

    /** A number or a short text is tied to the label of its row, and counts only beside that. */
    public void value(int row, int column, Cell value) {
      long hash = hash(value);
      if (column == 0 && row < TIED_ROWS) {
        labelledRow = row;
        label = hash;
      }
      hashes.add(key(name, row == labelledRow && !isSentence(value) ? label : UNTIED, hash));
    }

    public void formula(int row, int column, String formula) {
      var hash = new FormulaHash(formula, name, formerNames);
      hashes.add(key(name, row == labelledRow && tiesFormulas ? label : UNTIED, hash.shape));
      formulas += placed(row, column, hash);
    }
  }

  /**
   * The record that a workbook has. It is empty if one of its names is gone, since a part of it
   * would pass cdmcalc's cells off as the user's. The last name is known by not being full. A name
   * of a single sheet came with a copy of that sheet, and is no part of it.
   */
  public static Fingerprints in(List<Spreadsheet.Name> names) {
    var found = new Fingerprints();
    Map<String, String> formulas = new HashMap<>();
    names.stream()
        .filter(name -> name.scope().isEmpty())
        .forEach(name -> formulas.put(name.name(), name.formula()));
    for (int part = 1; formulas.containsKey(NAME + part); part++) {
      int count = 0;
      for (Matcher hash = HASH.matcher(formulas.get(NAME + part)); hash.find(); count++) {
        found.hashes.add(Long.parseLong(hash.group(), Character.MAX_RADIX));
      }
      if (count < HASHES_IN_A_NAME) {
        return found;
      }
    }
    return new Fingerprints();
  }

  /** Looks for those of these sheets that the user has renamed, and so for what reads them. */
  public void followRenamed(Spreadsheet book, Collection<String> sheets) {
    for (String former : sheets) {
      if (covers(former) && book.find(former).isEmpty()) {
        book.sheets().stream()
            .filter(name -> !covers(name) && headings(book.sheet(name), former) > 1)
            .max(Comparator.comparingInt(name -> headings(book.sheet(name), former)))
            .ifPresent(name -> formerNames.put(hash(name), hash(former)));
      }
    }
  }

  public boolean anyRenamed() {
    return !formerNames.isEmpty();
  }

  /** How many values at the top of a sheet were written on the sheet of another name. */
  private int headings(SheetCells sheet, String former) {
    int[] count = {0};
    sheet.forEach(
        new Area(sheet.name(), 0, 0, HEADING_ROWS - 1, Area.LAST_COLUMN),
        (at, content) ->
            count[0] +=
                !content.isFormula() && has(hash(former), sheet, at.row(), hash(content.value()))
                    ? 1
                    : 0);
    return count[0];
  }

  /** Tie a sheet's formulas to their rows only if they are few. */
  public Sheet add(String sheet, boolean tiesFormulas) {
    var added = new Sheet(hash(sheet), tiesFormulas);
    hashes.add(key(added.name, UNTIED, UNTIED));
    sheets.add(added);
    return added;
  }

  /** Ends the record with a workbook's other names, and gives the names that hold it. */
  public Map<String, String> asNames(Map<String, String> others) {
    others.forEach((name, formula) -> hashes.add(ofDefinedName(name, formula)));
    hashes.add(ofAllNames(others));
    sheets.forEach(sheet -> hashes.add(key(sheet.name, ALL_FORMULAS, sheet.formulas)));
    Map<String, String> names = new LinkedHashMap<>();
    var formula = new StringBuilder();
    int count = 0;
    for (long hash : hashes) {
      formula.append(StringUtils.leftPad(Long.toString(hash, Character.MAX_RADIX), DIGITS, '0'));
      if (++count % HASHES_IN_A_NAME == 0) {
        names.put(NAME + (names.size() + 1), "\"" + formula + "\"");
        formula.setLength(0);
      } else if (count % HASHES_IN_A_TEXT == 0 && count < hashes.size()) {
        formula.append("\"&\"");
      }
    }
    names.put(NAME + (names.size() + 1), "\"" + formula + "\"");
    return names;
  }

  public boolean isEmpty() {
    return hashes.isEmpty();
  }

  /** Whether a sheet of this name was written with the record. */
  public boolean covers(String sheet) {
    return hashes.contains(key(hash(sheet), UNTIED, UNTIED));
  }

  /** Whether what a cell holds was written on its sheet. A formula may read other cells now. */
  public boolean has(SheetCells sheet, int row, Content content) {
    long name = hash(sheet.name());
    long hash =
        content.isFormula()
            ? new FormulaHash(content.formula(), name, formerNames).shape
            : hash(content.value());
    return has(name, sheet, row, hash);
  }

  private boolean has(long name, SheetCells sheet, int row, long hash) {
    boolean found = hashes.contains(key(name, UNTIED, hash));
    for (int column = 0; !found && column < LABEL_COLUMNS; column++) {
      found = hashes.contains(key(name, hash(sheet.at(row, column).value()), hash));
    }
    return found;
  }

  public boolean has(Spreadsheet.Name name) {
    return hashes.contains(ofDefinedName(name.name(), name.formula()));
  }

  /**
   * Whether each formula that was written on a sheet is still in its cell, and reads the same
   * cells. Formulas of other shapes may have been added.
   */
  public boolean hasAllFormulas(SheetCells sheet) {
    long name = hash(sheet.name());
    long[] sum = {0};
    sheet.forEach(
        (at, content) -> {
          if (content.isFormula()) {
            var formula = new FormulaHash(content.formula(), name, formerNames);
            if (has(name, sheet, at.row(), formula.shape)) {
              sum[0] += placed(at.row(), at.column(), formula);
            }
          }
        });
    return hashes.contains(key(name, ALL_FORMULAS, sum[0]));
  }

  /** Whether each name that was written for cells still stands for the same cells. */
  public boolean hasAllNames(List<Spreadsheet.Name> names) {
    Map<String, String> ours = new HashMap<>();
    names.stream()
        .filter(name -> name.scope().isEmpty() && has(name))
        .forEach(name -> ours.put(name.name(), name.formula()));
    return hashes.contains(ofAllNames(ours));
  }

  /** Whether a value is a text too long for a user to have typed the same by chance. */
  public static boolean isSentence(Cell value) {
    return value.kind() == Cell.Kind.TEXT && value.text().length() >= LEAST_SENTENCE;
  }

  private long ofDefinedName(String name, String formula) {
    return key(hash(name), DEFINED_NAME, new FormulaHash(formula, 0, formerNames).shape);
  }

  private long ofAllNames(Map<String, String> names) {
    long sum = 0;
    for (Map.Entry<String, String> name : names.entrySet()) {
      var formula = new FormulaHash(name.getValue(), 0, formerNames);
      sum += formula.exact == formula.shape ? 0 : mix(formula.exact, hash(name.getKey()));
    }
    return key(0, ALL_FORMULAS, sum);
  }

  private static long placed(int row, int column, FormulaHash formula) {
    return mix(mix(formula.exact, row), column);
  }

  private static long hash(String name) {
    return FormulaHash.ofName(name, 0, name.length());
  }

  private static long hash(Cell value) {
    return value.text().isEmpty()
        ? FormulaHash.ofNumber(value.number())
        : FormulaHash.ofText(value.text(), 0, value.text().length());
  }

  private static long key(long sheet, long tie, long hash) {
    return mix(mix(mix(0, sheet), tie), hash) >>> 28;
  }
}
