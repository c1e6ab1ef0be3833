package org.cdmcalc.xlsx.cells;

import static org.cdmcalc.xlsx.cells.FormulaHash.mix;

import java.util.ArrayList;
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

  private static final int TEXTS_IN_A_NAME = 15;

  /** A user may well type a shorter text, such as a unit, that the sheet also has elsewhere. */
  private static final int LEAST_SENTENCE = 16;

  /** Below these, no cell is tied to its row's label, so that the record stays small. */
  private static final int TIED_ROWS = 1000;

  private static final long UNTIED = 0;
  private static final long ALL_FORMULAS = 1;
  private static final long DEFINED_NAME = 2;

  private final Set<Long> hashes = new LinkedHashSet<>();
  private final List<Sheet> sheets = new ArrayList<>();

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
      var hash = new FormulaHash(formula, name);
      hashes.add(key(name, row == labelledRow && tiesFormulas ? label : UNTIED, hash.shape));
      formulas += placed(row, column, hash);
    }
  }

  /** The record that a workbook has. That of format 1 is empty. */
  public static Fingerprints in(List<Spreadsheet.Name> names) {
    var found = new Fingerprints();
    for (Spreadsheet.Name name : names) {
      if (name.name().startsWith(NAME)) {
        for (Matcher hash = HASH.matcher(name.formula()); hash.find(); ) {
          found.hashes.add(Long.parseLong(hash.group(), Character.MAX_RADIX));
        }
      }
    }
    return found;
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
    sheets.forEach(sheet -> hashes.add(key(sheet.name, ALL_FORMULAS, sheet.formulas)));
    Map<String, String> names = new LinkedHashMap<>();
    var formula = new StringBuilder();
    int count = 0;
    for (long hash : hashes) {
      formula.append(StringUtils.leftPad(Long.toString(hash, Character.MAX_RADIX), DIGITS, '0'));
      if (++count == hashes.size() || count % (HASHES_IN_A_TEXT * TEXTS_IN_A_NAME) == 0) {
        names.put(NAME + (names.size() + 1), "\"" + formula + "\"");
        formula.setLength(0);
      } else if (count % HASHES_IN_A_TEXT == 0) {
        formula.append("\"&\"");
      }
    }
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
            ? new FormulaHash(content.formula(), name).shape
            : hash(content.value());
    return hashes.contains(key(name, UNTIED, hash))
        || hashes.contains(key(name, hash(sheet.at(row, 0).value()), hash));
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
          if (content.isFormula() && has(sheet, at.row(), content)) {
            sum[0] += placed(at.row(), at.column(), new FormulaHash(content.formula(), name));
          }
        });
    return hashes.contains(key(name, ALL_FORMULAS, sum[0]));
  }

  /** Whether a value is a text too long for a user to have typed the same by chance. */
  public static boolean isSentence(Cell value) {
    return value.kind() == Cell.Kind.TEXT && value.text().length() >= LEAST_SENTENCE;
  }

  private static long ofDefinedName(String name, String formula) {
    return key(hash(name), DEFINED_NAME, new FormulaHash(formula, 0).shape);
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
