package org.cdmcalc.workbook.mapped;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.project.map.Totals;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.TotalLabels;
import org.cdmcalc.text.Warning;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Finds a total among the terms of a sum, where it would make other terms count twice. */
final class TotalsInSums {
  static final String REMEDY =
      " out of the range, or add a line \"only rows where CELLS is not VALUE\".";

  /** From this size on, a whole number may be a total that was rounded. */
  private static final double MAY_BE_ROUNDED = 1000;

  private final Spreadsheet book;

  /** For the top of each column, its texts that read like a total, by row. */
  private final Map<Address, NavigableMap<Integer, String>> headings = new HashMap<>();

  TotalsInSums(Spreadsheet book) {
    this.book = book;
  }

  /** Refuses a term that is surely a total, and warns of those that may be. */
  List<Warning> check(Map<Address, Double> numbers) throws BadValueException {
    Set<Address> terms = numbers.keySet();
    Set<Address> labelled = labelled(terms, Totals::isLabel);
    Set<Address> named = labelled(terms, TotalLabels::starts);
    for (Address at : terms) {
      if (labelled.contains(at) || addsUp(at, numbers)) {
        throw refusal(at);
      }
    }
    Map<Address, Warning> byTerm = new LinkedHashMap<>();
    for (List<Address> line : lines(terms)) {
      List<Double> forwards = line.stream().map(numbers::get).toList();
      List<Double> backwards = new ArrayList<>(forwards);
      Collections.reverse(backwards);
      long mostTexts = line.stream().mapToLong(this::texts).max().orElseThrow();
      for (int index = 0; index < line.size(); index++) {
        Address at = line.get(index);
        double own = forwards.get(index);
        double gap =
            named.contains(at)
                ? Totals.TYPED_WITHIN * Math.abs(own)
                : Math.abs(own) >= MAY_BE_ROUNDED && own == Math.rint(own)
                    ? 0.5
                    : 1e-9 * Math.abs(own);
        int parts =
            Math.max(
                Totals.terms(own, backwards.subList(line.size() - index, line.size()), gap),
                Totals.terms(own, forwards.subList(index + 1, line.size()), gap));
        if (named.contains(at) && parts > 1) {
          throw refusal(at);
        }
        // Two figures often add up to the next by chance.
        if (parts > 2 || (parts == 2 && texts(at) < mostTexts)) {
          byTerm.put(at, doubt(at + " equals the sum of " + parts + " cells next to it."));
        }
      }
    }
    terms.stream()
        .filter(named::contains)
        .forEach(at -> byTerm.put(at, doubt(at + " has a label that reads like a total.")));
    return List.copyOf(byTerm.values());
  }

  private static BadValueException refusal(Address at) {
    return new BadValueException(
        at + " is a total, so its terms would count twice. Leave it" + REMEDY);
  }

  private static Warning doubt(String reason) {
    return new Warning(
        "sum_may_hold_total",
        Message.of(reason + " It was added. If it is a total, its terms count twice")
            .plusAdvice(", so leave it" + REMEDY)
            .sentence());
  }

  /** The terms of each column, and those of each row. */
  private static List<List<Address>> lines(Set<Address> terms) {
    return Stream.<Function<Address, Integer>>of(Address::column, Address::row)
        .flatMap(
            by ->
                terms.stream()
                    .collect(Collectors.groupingBy(by, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream())
        .filter(line -> line.size() > 2)
        .toList();
  }

  /** How many labels stand to the left of a cell. Dates are labels too. */
  private long texts(Address at) {
    return left(at)
        .filter(cell -> cell.kind() == Cell.Kind.TEXT || cell.kind() == Cell.Kind.DATE)
        .count();
  }

  private Stream<Cell> left(Address at) {
    return sheet(at).row(at.row()).headMap(at.column()).values().stream().map(Content::value);
  }

  private Set<Address> labelled(Set<Address> terms, Predicate<String> isLabel) {
    Set<Address> found =
        new HashSet<>(someOf(terms, at -> left(at).map(Cell::text).anyMatch(isLabel)));
    if (terms.stream().map(Address::column).distinct().count() > 1) {
      found.addAll(
          someOf(terms, at -> headings(at).headMap(at.row()).values().stream().anyMatch(isLabel)));
    }
    return found;
  }

  /** The terms that have such a label, unless all have: a column "Total" may be summed by month. */
  private static List<Address> someOf(Set<Address> terms, Predicate<Address> labelled) {
    List<Address> found = terms.stream().filter(labelled).toList();
    return found.size() < terms.size() ? found : List.of();
  }

  private NavigableMap<Integer, String> headings(Address at) {
    return headings.computeIfAbsent(
        at.at(0, at.column()),
        top -> {
          NavigableMap<Integer, String> found = new TreeMap<>();
          sheet(at)
              .forEach(
                  new Area(at.sheet(), 0, at.column(), Area.LAST_ROW, at.column()),
                  (cell, content) -> {
                    if (TotalLabels.starts(content.value().text())) {
                      found.put(cell.row(), content.value().text());
                    }
                  });
          return found;
        });
  }

  /** Whether its formula gives the sum of two or more of the other terms. */
  private boolean addsUp(Address at, Map<Address, Double> numbers) {
    List<Area> read =
        Formulas.references(book.at(at).formula()).stream()
            .flatMap(reference -> reference.area(at.sheet()).stream())
            .toList();
    if (read.isEmpty()) {
      return false;
    }
    DoubleSummaryStatistics others =
        numbers.entrySet().stream()
            .filter(term -> !term.getKey().equals(at))
            .filter(term -> read.stream().anyMatch(area -> area.contains(term.getKey())))
            .mapToDouble(Map.Entry::getValue)
            .summaryStatistics();
    double own = Objects.requireNonNull(numbers.get(at));
    return others.getCount() > 1 && Math.abs(others.getSum() - own) < 1e-9 * Math.abs(own);
  }

  private SheetCells sheet(Address at) {
    return book.sheet(at.sheet());
  }
}
