package org.cdmcalc.project.read;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Fingerprints;

/** The names of a workbook's own sheets, and the version of its format. */
public final class SheetNames {
  /**
   * Every workbook is written in it. It is raised only when an older cdmcalc would misread the
   * input sheets.
   */
  public static final int FORMAT = 2;

  /** The defined name that holds the format's version. */
  public static final String FORMAT_NAME = "cdmcalc.format";

  /** The defined name that holds the release which wrote a result. Release 0.1.0 left it out. */
  public static final String RELEASE_NAME = "cdmcalc.release";

  /** Starts the defined names of the cells that the Summary reads on the sheet of checks. */
  public static final String NAME_PREFIX = "cdmcalc.";

  /** The defined name of the cell that says whether every result has a value. */
  public static final String COMPLETE_NAME = "cdmcalc.complete";

  /** Starts the defined names by which a workbook says what to do next. */
  public static final String NEEDS_NAME = "cdmcalc.needs";

  public static final String SUMMARY = "Summary";
  public static final String CHECKS = "Checks";
  public static final String NOTES = "Notes";
  public static final String EQUATIONS = "Equations";
  public static final String GUIDE = "Guide";
  public static final String DEFAULTS = "Default tables";

  /** Like {@link #EQUATIONS}, it is a sheet only in the workbooks of release 0.1.0. */
  public static final String LAYOUT = "Layout";

  /**
   * It lists what a new workbook could not keep in its place, and then stays like a user's sheet.
   */
  public static final String KEPT_ASIDE = "Kept aside";

  private static final String CALCULATION = "calc ";

  /** No table's name has a space, so this is no table's calculation. */
  public static final String BY_MONTH = CALCULATION + "by month";

  private static final Set<String> COMPUTED =
      Stream.of(SUMMARY, CHECKS, NOTES, EQUATIONS, GUIDE, DEFAULTS, LAYOUT)
          .map(Words::fold)
          .collect(Collectors.toUnmodifiableSet());

  private SheetNames() {}

  static void requireKnownFormat(int format, String place) {
    if (format > FORMAT) {
      throw new BadInputException(
          place,
          "This workbook is from a newer cdmcalc (workbook format "
              + format
              + "). Update cdmcalc to read it.");
    }
  }

  /** Whether a defined name is one of those that no figure rests on. */
  public static boolean isMark(String name) {
    return name.equals(FORMAT_NAME)
        || name.equals(RELEASE_NAME)
        || name.startsWith(NEEDS_NAME)
        || name.startsWith(Fingerprints.NAME);
  }

  /**
   * The same for every spelling of a sheet's name, and for the name of the table that it holds.
   * Release 0.1.0 gave each sheet its table's own name, even one that Excel reserves.
   */
  public static String identity(String sheet) {
    return Words.fold(Table.sheetName(Words.fold(sheet))).replace(' ', '_');
  }

  /** Whether it holds formulas or published values, and nothing that is the user's to fill in. */
  public static boolean isProtected(String sheet) {
    return isComputed(sheet) && !Set.of(EQUATIONS, GUIDE).contains(sheet);
  }

  /** The name that a table's calculation has on a sheet of its own. */
  public static String calculation(Table table) {
    return CALCULATION + table.name();
  }

  /** The sheet on which a table is calculated. The parameters stand with the years, if any. */
  public static String calculation(Table table, Methodology methodology) {
    return calculation(
        methodology
            .years()
            .filter(years -> table.isParameters() && methodology.usedTables().contains(years))
            .orElse(table));
  }

  /** Whether a sheet of this name is one that cdmcalc makes afresh, and so holds no input. */
  public static boolean isComputed(String sheet) {
    return COMPUTED.contains(Words.fold(sheet)) || Words.fold(sheet).startsWith(CALCULATION);
  }
}
