package org.cdmcalc.xlsx.cells;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Warning;
import org.cdmcalc.xlsx.parts.LastCalculation;
import org.jspecify.annotations.Nullable;

/**
 * Settles the value of a formula. The value that a spreadsheet program stored is the truth. A
 * formula of a {@linkplain TrustedShapes trusted shape} is calculated too, from the settled values
 * of the cells that it reads: to give a value where a script left none, and to notice a stale one.
 */
public final class Recalculator {
  /** The id of the warning that a formula gives another value than the stored one. */
  public static final String STALE = "stale_value";

  private static final String REMEDY =
      "Open the workbook in Excel, press Ctrl+Alt+F9 to calculate it, and save it.";

  /** How many cells may be read in all. Past the first, stored values are no longer checked. */
  private static final long MOST_TO_CHECK = 1_000_000;

  private static final long MOST_TO_CALCULATE = 50_000_000;
  private static final int COST_OF_A_FORMULA = 100;

  /**
   * A cell's content with its settled value.
   *
   * @param doubt why the value needs a second look, or null
   */
  public record Settled(Content content, @Nullable Warning doubt) {}

  /**
   * What some cells are to the formulas that read them.
   *
   * @param lacking one that has no value
   * @param disputed whether one has a value that programs read in different ways
   */
  private record Inputs(
      @Nullable Address lacking, @Nullable Warning doubt, boolean disputed, boolean empty) {
    static final Inputs NONE = new Inputs(null, null, false, true);

    Inputs and(Inputs other) {
      return new Inputs(
          lacking == null ? other.lacking : lacking,
          doubt == null ? other.doubt : doubt,
          disputed || other.disputed,
          empty && other.empty);
    }
  }

  private final Spreadsheet book;
  private final LastCalculation last;
  private final boolean from1904;
  private final Map<Address, Settled> settled = new HashMap<>();
  private final Map<Address, Content> contradictions = new HashMap<>();
  private final Map<Area, Inputs> inputs = new HashMap<>();
  private final Map<String, Integer> lastRows = new HashMap<>();
  private final Map<String, Boolean> onlyPlaceholders = new HashMap<>();
  private long work;

  Recalculator(Spreadsheet book, LastCalculation last, boolean from1904) {
    this.book = book;
    this.last = last;
    this.from1904 = from1904;
  }

  /** Whether settling can give a cell another value than the stored one. */
  boolean mayChange(Content content) {
    return content.isFormula()
        && (last.isInDoubt() || lacksValue(content) || isPlaceholder(content.value()));
  }

  Settled settle(Address at) {
    Content stored = book.at(at);
    if (!stored.isFormula()) {
      return new Settled(stored, null);
    }
    settleWithPrecedents(at);
    Settled found = Objects.requireNonNull(settled.get(at));
    return isZero(found.content.value()) ? zero(at, found) : found;
  }

  Optional<Content> contradiction(Address at) {
    if (book.at(at).isFormula()) {
      settleWithPrecedents(at);
    }
    return Optional.ofNullable(contradictions.get(at));
  }

  /** A spreadsheet makes 0 of an empty cell, but a blank is never zero. */
  private Settled zero(Address at, Settled found) {
    Precedents read = precedents(at);
    Optional<Address> link = read.link();
    for (int hops = 0;
        hops < 20 && link.filter(to -> book.at(to).isFormula()).isPresent();
        hops++) {
      link = precedents(link.orElseThrow()).link();
    }
    if (link.filter(to -> book.at(to).isEmpty()).isPresent()) {
      String message = at + " links to " + link.orElseThrow() + ", which is empty.";
      return new Settled(
          found.content.withValue(Cell.BLANK),
          new Warning("link_to_blank", message + " It is read as a blank, although it shows 0."));
    }
    boolean ofBlanks =
        !read.areas().isEmpty()
            && work < MOST_TO_CALCULATE
            && (inputsOf(read).empty || findsEmptyCell(at, read));
    return !ofBlanks || found.doubt != null
        ? found
        : new Settled(
            found.content,
            new Warning(
                "zero_from_blanks",
                (at + " is 0 only because what it reads is empty, and 0 is used."),
                "Fill those cells, or clear this one if there is no value."));
  }

  /** Joined to text, an empty cell gives nothing, where a true zero gives "0". */
  private boolean findsEmptyCell(Address at, Precedents read) {
    return evaluate(at, read, inputsOf(read), "(%s)&\"\"").filter(Cell::isBlank).isPresent();
  }

  /** With a stack of its own, since a running total is a chain of thousands of cells. */
  private void settleWithPrecedents(Address first) {
    Deque<Address> pending = new ArrayDeque<>(List.of(first));
    Map<Address, Precedents> opened = new HashMap<>();
    while (!pending.isEmpty()) {
      Address at = pending.element();
      Precedents read = opened.get(at);
      if (settled.containsKey(at)) {
        pending.pop();
      } else if (work > (mayChange(book.at(at)) ? MOST_TO_CALCULATE : MOST_TO_CHECK)) {
        settled.put(at, unchecked(at, Inputs.NONE));
      } else if (read == null) {
        read = precedents(at);
        opened.put(at, read);
        work += COST_OF_A_FORMULA;
        read.areas().stream()
            .filter(area -> !inputs.containsKey(area))
            .flatMap(area -> within(area).entrySet().stream())
            .filter(cell -> cell.getValue().isFormula() && !opened.containsKey(cell.getKey()))
            .forEach(cell -> pending.push(cell.getKey()));
      } else {
        Inputs given = inputsOf(read);
        settled.put(
            at,
            evaluate(at, read, given, "%s")
                .map(value -> checked(at, value, given))
                .orElseGet(() -> unchecked(at, given)));
        opened.remove(at);
      }
    }
  }

  private Optional<Cell> evaluate(Address at, Precedents read, Inputs given, String around) {
    if (!read.complete()
        || given.lacking != null
        || given.disputed
        || last.rounded()
        || book.sheet(at.sheet()).arrayAt(at).isPresent()) {
      return Optional.empty();
    }
    return new PoiEvaluator(book.sheets(), this::operand, this::lastRow)
        .evaluate(read.formula(), around, new TrustedShapes(this::operand, from1904));
  }

  private Settled checked(Address at, Cell value, Inputs given) {
    Content stored = book.at(at);
    Content found =
        stored.withValue(
            value.kind() == Cell.Kind.NUMBER
                ? Content.number(value.number(), stored.shownAs(), from1904)
                : value);
    // A spreadsheet gives 0 for what is left when nearly equal numbers are subtracted.
    boolean noise =
        !last.requested()
            && stored.isNumber()
            && found.isNumber()
            && Math.abs(stored.value().number() - found.value().number()) < 1e-9;
    if (noise || stored.agrees(found)) {
      return new Settled(stored, given.doubt);
    }
    if (lacksValue(stored)) {
      return new Settled(found, given.doubt);
    }
    contradictions.put(at, found);
    boolean stale = last.isInDoubt() || (!last.savedByExcel() && isPlaceholder(stored.value()));
    return new Settled(
        stale ? found : stored,
        new Warning(
            STALE,
            (at + " was saved with " + stored.shown() + ", but its formula gives " + found.shown())
                + (stale ? ", which is used." : ". The saved value is used."),
            REMEDY));
  }

  private Settled unchecked(Address at, Inputs given) {
    Content stored = book.at(at);
    boolean placeholder = (last.requested() || !last.savedByExcel()) && isLeftByScript(at);
    if (lacksValue(stored) || (placeholder && last.requested())) {
      return new Settled(stored.withValue(Content.NOT_CALCULATED), null);
    }
    String cause = "";
    if (last.requested()) {
      cause = "the workbook asks to be calculated again, as it does after a script has changed it";
    } else if (last.manual()) {
      cause = "the workbook is set to calculate only on demand";
    } else if (given.lacking != null && lacksValue(book.at(given.lacking))) {
      cause = "it reads " + given.lacking + ", which has no saved value";
    } else if (placeholder && isZero(stored.value()) && !given.empty) {
      cause = "every formula on its sheet was saved with 0, which is what scripts write";
    }
    return new Settled(
        stored,
        cause.isEmpty()
            ? given.doubt
            : new Warning(
                "unchecked_value",
                (at
                        + " was saved with "
                        + stored.shown()
                        + ", which is used but may be out of date: ")
                    + (cause + ". cdmcalc cannot check this formula."),
                REMEDY));
  }

  private Inputs inputsOf(Precedents read) {
    return read.areas().stream()
        .map(area -> inputs.computeIfAbsent(area, this::survey))
        .reduce(Inputs.NONE, Inputs::and);
  }

  /** A formula that is not settled by now is part of a circle. */
  private Inputs survey(Area area) {
    Inputs all = Inputs.NONE;
    for (Map.Entry<Address, Content> cell : within(area).entrySet()) {
      Settled found =
          cell.getValue().isFormula()
              ? settled.get(cell.getKey())
              : new Settled(cell.getValue(), null);
      all =
          all.and(
              found == null || lacksValue(found.content)
                  ? new Inputs(cell.getKey(), null, false, false)
                  : new Inputs(
                      null,
                      found.doubt,
                      !area.isCell() && TrustedShapes.isDisputed(found.content.value()),
                      false));
    }
    return all;
  }

  /** With the formula that fills the area's first cell, if it fills several. */
  private Map<Address, Content> within(Area area) {
    SheetCells sheet = book.sheet(area.sheet());
    Map<Address, Content> cells = sheet.within(area);
    sheet
        .arrayAt(area.first())
        .ifPresent(array -> cells.put(array.first(), book.at(array.first())));
    work += cells.size();
    return cells;
  }

  /** A value as a formula sees it: dates by the workbook's own count, and "" as text. */
  private Cell operand(Address at) {
    work++;
    Content content = book.at(at);
    Cell value =
        content.isFormula()
            ? Objects.requireNonNull(settled.get(at)).content.value()
            : content.value();
    if (value.kind() == Cell.Kind.DATE && from1904) {
      return Cell.of(value.number() - Dates.DAYS_1900_TO_1904);
    }
    return value.isBlank() && content.isFormula() ? new Cell(Cell.Kind.TEXT, 0, "") : value;
  }

  private Precedents precedents(Address at) {
    return Precedents.of(book.at(at).formula(), at.sheet(), book, this::lastRow);
  }

  private int lastRow(String sheet) {
    return lastRows.computeIfAbsent(
        sheet, name -> book.sheet(name).rows().stream().reduce(0, Math::max));
  }

  /** A 0 among other stored values is a spreadsheet program's own result. */
  private boolean isLeftByScript(Address at) {
    return isPlaceholder(book.at(at).value())
        && onlyPlaceholders.computeIfAbsent(at.sheet(), this::hasOnlyPlaceholders);
  }

  private boolean hasOnlyPlaceholders(String sheet) {
    return book
        .sheet(sheet)
        .within(new Area(sheet, 0, 0, Area.LAST_ROW, Area.LAST_COLUMN))
        .values()
        .stream()
        .allMatch(cell -> !cell.isFormula() || lacksValue(cell) || isPlaceholder(cell.value()));
  }

  /** What a script stores for a formula that it cannot calculate. */
  private boolean isPlaceholder(Cell value) {
    return isZero(value) || (value.isBlank() && last.requested());
  }

  private boolean isZero(Cell value) {
    return switch (value.kind()) {
      case NUMBER, PERCENT -> value.number() == 0;
      case DATE -> value.number() == (from1904 ? Dates.DAYS_1900_TO_1904 : 0);
      case BLANK, TEXT, TRUTH, UNUSABLE -> false;
    };
  }

  private static boolean lacksValue(Content content) {
    return content.value().equals(Content.NOT_CALCULATED);
  }
}
