package org.cdmcalc.workbook.mapped;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Adds up the cells of a {@code sum of} line. No term may be missing, or count twice. */
final class Sums {
  private final Spreadsheet book;
  private final Set<List<Object>> counted = new HashSet<>();

  private final TotalsInSums totals;
  private final MonthsInSums months;
  private final Map<MapFile.Line, List<Warning>> doubts = new LinkedHashMap<>();

  Sums(Spreadsheet book) {
    this.book = book;
    totals = new TotalsInSums(book);
    months = new MonthsInSums(book);
  }

  /** By line, about the sums that may be too large or too small. */
  Map<MapFile.Line, List<Warning>> doubts() {
    return doubts;
  }

  /** In the unit of the first term. It is blank if all are. */
  MappedRow.Value of(List<MappedRow.Value> all) throws BadValueException {
    List<MappedRow.Value> terms = terms(all);
    if (terms.stream().allMatch(term -> term.cell().isBlank())) {
      return all.get(0);
    }
    MappedRow.Value first = terms.get(0);
    String symbol = first.slot().symbol();
    Map<Address, Double> numbers = new LinkedHashMap<>();
    double sum = 0;
    for (MappedRow.Value term : terms) {
      if (term.cell().isBlank()) {
        throw new BadValueException(
            (term.cells() + " has no value, so the sum of " + symbol + " would be short. Fill it")
                + " in, or end the range before it. If a blank is zero here, add under this line:"
                + " blank means 0");
      }
      double number = number(term, first.unit());
      sum += number;
      Slot.Position position = term.slot().position();
      if (position != null) {
        numbers.put(position.shownAt(), number);
        if (!counted.add(List.of(term.slot().line(), position.shownAt()))) {
          throw new BadValueException(term.cells() + " would count in two sums of " + symbol + ".");
        }
      }
    }
    List<Warning> found = doubts.computeIfAbsent(first.slot().line(), unused -> new ArrayList<>());
    found.addAll(totals.check(numbers));
    months.lacking(numbers.keySet()).ifPresent(found::add);
    boolean percent = terms.stream().allMatch(term -> term.cell().kind() == Cell.Kind.PERCENT);
    return new MappedRow.Value(
        first.slot(),
        new Cell(percent ? Cell.Kind.PERCENT : Cell.Kind.NUMBER, Numbers.round(sum, 15), ""),
        first.unit(),
        terms.size() == 1 || first.cells().isEmpty()
            ? first.cells()
            : "the sum of " + terms.size() + " cells from " + first.cells());
  }

  /** Merged cells are one term, and the sheet's empty rows are none. */
  private List<MappedRow.Value> terms(List<MappedRow.Value> all) {
    Set<Address> seen = new HashSet<>();
    return all.stream()
        .filter(
            term -> {
              Slot.Position position = term.slot().position();
              return position == null
                  || (seen.add(position.shownAt())
                      && !sheet(position.shownAt()).row(position.shownAt().row()).isEmpty());
            })
        .toList();
  }

  private static double number(MappedRow.Value term, String unit) throws BadValueException {
    Cell cell = term.cell();
    try {
      NumberText number =
          switch (cell.kind()) {
            case NUMBER, PERCENT -> new NumberText(cell.number(), "");
            case TEXT -> NumberText.parse(cell.text(), DecimalMark.UNKNOWN);
            case UNUSABLE -> throw new BadValueException(cell.text());
            case BLANK, DATE, TRUTH -> throw new BadValueException("It is not a number.");
          };
      Unit declared = Objects.requireNonNull(term.slot().variable()).type().unit();
      String own = number.unit().isEmpty() ? term.unit() : number.unit();
      Unit from = own.isEmpty() ? declared : Unit.parse(own);
      Unit to = unit.isEmpty() ? declared : Unit.parse(unit);
      if (!from.hasDimensionOf(to)) {
        throw new BadValueException("It is in " + from + ", but the sum is in " + to + ".");
      }
      return number.value() * from.factorTo(to);
    } catch (BadValueException e) {
      throw new BadValueException(
          (term.cells().isEmpty() ? "A value" : term.cells())
              + (" cannot be added. " + MappedTables.unexplained(cell).orElse(e.problem())));
    }
  }

  private SheetCells sheet(Address at) {
    return book.sheet(at.sheet());
  }
}
