package org.cdmcalc.workbook.layout;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.terms.Laziness;
import org.cdmcalc.workbook.terms.SheetPitfalls;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.SheetWriter;

/**
 * How long the Excel formula of a term can be, in the rows of one table on one sheet. Formulas are
 * split before any cell has its place, so this counts the longest address that a cell may get. Each
 * sample text is what the printer puts around the parts.
 */
final class FormulaLengths {
  private static final int MONTH_CELL = CellSeries.prefix(SheetNames.BY_MONTH).length() + 6;

  /** A table of so few variables stays within the columns A to Z, with all its steps. */
  private static final int FEW_VARIABLES = 6;

  /** A list of ranges may be so long, which leaves room for what stands around it. */
  private static final int LONGEST_LIST = 190;

  /** Beyond this, a long formula is better than a slow workbook. */
  private static final int MOST_ROWS_SCANNED = 500_000;

  private final NeededFormulas needed;
  private final InputLayout inputs;
  private final Table table;
  private final String sheet;
  private final Map<Table, int[]> widestMatches = new HashMap<>();
  private final Map<Table, Boolean> sameSpellings = new HashMap<>();

  FormulaLengths(NeededFormulas needed, InputLayout inputs, Table table, String sheet) {
    this.needed = needed;
    this.inputs = inputs;
    this.table = table;
    this.sheet = sheet;
  }

  /** The sheet that has a variable's formulas. */
  static String sheetOf(Variable variable) {
    return variable.role().isCondition() && isList(variable.table())
        ? SheetNames.CHECKS
        : SheetNames.calculation(variable.table());
  }

  /** The length of a term, in which the given steps are cells. */
  int of(Term term, Set<Term> steps) {
    return of(term, steps, new IdentityHashMap<>());
  }

  /** The same, given the lengths that were found with these steps. It adds to them. */
  int of(Term term, Set<Term> steps, Map<Term, Integer> known) {
    Integer length = known.get(term);
    if (length == null) {
      length = measure(term, steps, known);
      known.put(term, length);
    }
    return length;
  }

  private int measure(Term term, Set<Term> steps, Map<Term, Integer> known) {
    if (steps.contains(term)) {
      return step();
    }
    int parts = 0;
    for (Term part : StepFinder.parts(term)) {
      boolean bracketed =
          term instanceof Term.Binary outer
              && part instanceof Term.Binary inner
              && inner.operator().precedence()
                  < outer.operator().precedence() + (part == outer.left() ? 0 : 1);
      parts += of(part, steps, known) + (bracketed ? 2 : 0);
    }
    return switch (term.construct()) {
      case LITERAL -> {
        String digits = ((Term.Literal) term).digits();
        yield digits.length() + (digits.contains("/") ? 2 : 0);
      }
      case TEXT -> ((Term.Text) term).value().length() + 2;
      case TRUTH, MISSING -> "FALSE".length();
      case REF -> cell(((Term.Ref) term).variable());
      case GIVEN -> given(((Term.Given) term).variable());
      case NEGATE, NOT -> parts + "NOT()".length();
      case ARITHMETIC ->
          SheetPitfalls.mayBeUndefinedPower(term)
              ? 4 * parts + "IF(OR(>0,AND(=0,>0),AND(<0,=INT())),()^(),NA())".length()
              : parts + 1;
      case COMPARE -> parts + ((Term.Compare) term).operator().sign().length();
      case LOGIC ->
          parts + (Laziness.isEager((Term.Logic) term) ? "AND(,)" : "IF(,,FALSE)").length();
      case IF -> parts + "IF(,,)".length();
      case CALL -> parts + call((Term.Call) term);
      case AGGREGATE -> aggregate((Term.Aggregate) term, parts);
      case LOOKUP -> {
        var lookup = (Term.Lookup) term;
        Table rows = lookup.variable().table();
        yield parts + 2 * range(rows) + search(lookup.key(), rows.keys().get(0).type().isText());
      }
      case DATA_LOOKUP -> {
        var lookup = (Term.DataLookup) term;
        DataTable data = lookup.table();
        yield parts
            + inputs.range(data, lookup.column()).length()
            + inputs.range(data, data.columns().get(0)).length()
            + search(lookup.key(), true)
            + (DefaultRanges.lacksNumbers(lookup.column()) ? "IFERROR(VALUE(),NA())".length() : 0);
      }
      case PREVIOUS -> Math.max(parts + 2, step());
      case RANK -> 2 * (range(table) + step()) + "SUMPRODUCT(--(<))+SUMPRODUCT(--(=))".length();
      case SUM_BEFORE -> 2 * range(table) + step() + "SUMPRODUCT((<)*)".length();
      case MONTHLY -> MONTH_CELL + "(>0)".length();
    };
  }

  /** The length of the array formula that adds up a term of another table's rows. */
  int ofArray(Term term) {
    return of(term, Set.of())
        + term.variables().mapToInt(variable -> address(variable.table()) + 3).sum()
        + "SUM()=0".length();
  }

  /** A reference to a step of this table. */
  int step() {
    return prefix(SheetNames.calculation(table)) + address(table);
  }

  /** What the formula of an input has besides its default. */
  int aroundDefault(Variable input) {
    int cell = inputCell(input);
    int months = needed.large().isMonthly(input) ? 2 * MONTH_CELL + "IF(=\"\",,)".length() : 0;
    Type type = input.type();
    int test =
        switch (type.kind()) {
          case NUMBER ->
              (type.whole() ? 7 : 4) * cell
                  + "IF(AND(ISNUMBER(),>=,<=),,NA())".length()
                  + (type.whole() ? ",IF(ISNUMBER(),=INT(),FALSE)".length() : 0)
                  + (input.range().hasLow() ? Numbers.plain(input.range().low()).length() : 0)
                  + (input.range().hasHigh() ? Numbers.plain(input.range().high()).length() : 0);
          case DATE -> 5 * cell + "IF(AND(ISNUMBER(),>=99999,OR(<9999,>9999)),INT(),NA())".length();
          case YES_NO ->
              4 * cell + "IF(=\"yes\",TRUE,IF(=\"no\",FALSE,IF(ISLOGICAL(),,NA())))".length();
          case TEXT, ANY ->
              inputs
                  .choices(type)
                  .map(list -> 2 * list.length() + cell + "INDEX(,MATCH(&\"\",,0))".length())
                  .orElseGet(() -> listed(type.options(), cell));
        };
    int once = inputs.eachYear().has(input) ? 2 * step() + "IF(=\"\",,)".length() : 0;
    return months + once + test + cell + "IF(ISBLANK(),,)".length();
  }

  private static int listed(List<String> options, int cell) {
    int words = options.stream().mapToInt(option -> option.length() + 4).sum();
    int cells = options.size() > InputLayout.MOST_CHOICES_COMPARED ? 2 : options.size() + 1;
    return words + Math.max(2, cells) * cell + "IF(ISBLANK(),NA(),TRIM())".length();
  }

  private int call(Term.Call term) {
    int commas = StepFinder.parts(term).size() + 1;
    if (term.function() == Builtin.CREDITABLE) {
      return ("Checks!AA4<>" + CalculationLayout.NOT_CREDITABLE).length() + 2;
    }
    return term.function() == Builtin.MEDIAN
        ? range(table) + "MEDIAN()".length()
        : commas
            + (term.function() != Builtin.EITHER
                    ? "DATE"
                    : Laziness.caughtSides(term).isEmpty() ? "IFERROR" : "IFERRORAND()")
                .length();
  }

  private static int search(Term key, boolean text) {
    return "INDEX(,MATCH(,,0))".length()
        + (text && SheetPitfalls.mayHoldWildcard(key)
            ? SheetPitfalls.WILDCARDS.size() * "SUBSTITUTE(,\"*\",\"~*\")".length()
            : 0);
  }

  private int aggregate(Term.Aggregate term, int limits) {
    if (needed.ownCell(table, term).isPresent()) {
      return step();
    }
    int[] widest = widestMatches.computeIfAbsent(term.table(), this::widestMatch);
    int runs = widest[0];
    int ranges = widest[1];
    if (SheetPitfalls.canPickByKeys(table, term, runs)) {
      int byKeys = range(term.table()) + table.keys().size() * (range(term.table()) + step() + 2);
      // Rows with fewer runs still name them.
      return Math.max(byKeys, 3 * range(term.table())) + "COUNTIFS()>0".length();
    }
    if (!term.bounds().isEmpty()) {
      int each = (1 + term.bounds().size()) * (range(term.table()) + ",\"<=\"&".length());
      return "IF(ISNUMBER(+),,NA())>0".length() + limits + runs * (each + limits + 12);
    }
    if (term.reduction() == Term.Reduction.FIRST) {
      return 3 * range(term.table()) + "IF(SUM()=0,NA(),INDEX(,MATCH(1,,0)))".length();
    }
    if (needed.countCell(table, term).isPresent()) {
      return step() + ranges + "IF(=0,NA(),MAX())".length();
    }
    return isFilteredExtreme(term)
        ? withCount(ranges)
        : ranges + (Laziness.isCount(term) ? "COUNTA()" : "SUM()").length();
  }

  /**
   * Whether a list of its ranges would be too long, and only an array formula can do without it.
   */
  boolean picksByKeys(Term.Aggregate term) {
    int[] widest = widestMatches.computeIfAbsent(term.table(), this::widestMatch);
    return widest[0] > 1
        && (widest[1] > LONGEST_LIST || !term.bounds().isEmpty())
        && (isQuickToScan(term.table()) || widest[1] > SheetWriter.LONGEST_FORMULA)
        && !term.reduction().isRate()
        && term.reduction() != Term.Reduction.FIRST
        && !SheetPitfalls.canPickByKeys(table, term, widest[0])
        && sameSpellings.computeIfAbsent(term.table(), this::spellsKeysAlike);
  }

  /** Each row's array formula reads all of the other table. */
  private boolean isQuickToScan(Table inner) {
    Project project = inputs.project();
    return (long) project.rows(table).size() * project.rows(inner).size() <= MOST_ROWS_SCANNED;
  }

  /**
   * cdmcalc matches keys more freely than EXACT, which would leave out a row that is spelt
   * otherwise.
   */
  private boolean spellsKeysAlike(Table inner) {
    Project project = inputs.project();
    int[][] matches = project.matches(table, inner);
    for (String name : SheetPitfalls.sharedKeys(table, inner)) {
      Variable own = table.variable(name).orElseThrow();
      Variable other = inner.variable(name).orElseThrow();
      for (int row = 0; row < matches.length; row++) {
        Object key = project.rows(table).given(own, row);
        if (IntStream.of(matches[row])
            .anyMatch(match -> !Objects.equals(key, project.rows(inner).given(other, match)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether it is a filtered minimum or maximum that has no room to name its rows twice. */
  boolean isTooLongWithCount(Term.Aggregate term) {
    return isFilteredExtreme(term)
        && withCount(widestMatches.computeIfAbsent(term.table(), this::widestMatch)[1])
            > NeededFormulas.LONGEST_FORMULA;
  }

  private static boolean isFilteredExtreme(Term.Aggregate term) {
    return term.reduction().isExtreme() && term.filter() != null;
  }

  private static int withCount(int ranges) {
    return 2 * ranges + "IF(COUNT()=0,NA(),MAX())".length();
  }

  /** The most runs that a row's matches form, and the longest list of their ranges. */
  private int[] widestMatch(Table inner) {
    int[] widest = new int[2];
    int cell = prefix(SheetNames.calculation(inner)) + address(inner);
    for (int[] matches : inputs.project().matches(table, inner)) {
      List<int[]> runs = CellSeries.runs(matches);
      int length =
          runs.size() == 1
              ? range(inner)
              : runs.stream()
                  .mapToInt(run -> cell + 1 + (run[0] == run[1] ? 0 : address(inner) + 1))
                  .sum();
      widest[0] = Math.max(widest[0], runs.size());
      widest[1] = Math.max(widest[1], length);
    }
    return widest;
  }

  private int given(Variable variable) {
    return "NOT(ISBLANK())".length()
        + inputCell(variable)
        + dollars(variable)
        + (inputs.eachYear().has(variable) ? "OR(,NOT(ISBLANK(parameters!$B$999)))".length() : 0)
        + (needed.large().isMonthly(variable) ? MONTH_CELL + "OR(<>\"\",)".length() : 0);
  }

  private int inputCell(Variable variable) {
    int last = inputs.project().rows(variable.table()).size() - 1;
    return inputs.cells(variable).map(cells -> cells.cell(last, "").length()).orElse(0);
  }

  private int cell(Variable variable) {
    return variable.table().isParameters() && !variable.role().isCondition()
        ? variable.symbol().length() + 1
        : prefix(sheetOf(variable)) + address(variable.table()) + dollars(variable);
  }

  private int dollars(Variable variable) {
    return variable.table() == table || needed.large().isLarge(table) ? 0 : 2;
  }

  private int range(Table rows) {
    return prefix(SheetNames.calculation(rows)) + 2 * (address(rows) + 2) + 1;
  }

  private int address(Table rows) {
    int size = inputs.project().rows(rows).size();
    return isList(rows)
        ? CellSeries.letters(CalculationLayout.LIST_VALUE_COLUMN + 1 + size).length() + 3
        : (rows.variables().size() - rows.keys().size() <= FEW_VARIABLES ? 1 : 2)
            + Integer.toString(CalculationLayout.GRID_FIRST_ROW + size).length();
  }

  private int prefix(String other) {
    return other.equals(sheet) ? 0 : CellSeries.prefix(other).length();
  }

  private static boolean isList(Table rows) {
    return rows.isParameters() || rows.isYears();
  }
}
