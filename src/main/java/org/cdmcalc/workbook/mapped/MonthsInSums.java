package org.cdmcalc.workbook.mapped;

import java.time.DateTimeException;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Finds the months that a sum lacks, where its terms are labelled by date, month or quarter. */
final class MonthsInSums {
  private static final Pattern QUARTER = Pattern.compile("(?i)(?:\\d{4} ?)?Q([1-4])\\b.*");
  private static final Pattern NAMED =
      Pattern.compile("(?:\\d{1,4}[-/. ]+)?(\\p{L}{3,10})[-/.' \\d]*");
  private static final Pattern NUMBERED =
      Pattern.compile("\\d{4}[-/](\\d\\d)(?:[-/]\\d\\d)?|(\\d\\d?)[-/.]\\d{4}");

  private final Spreadsheet book;
  private final Map<Address, Boolean> monthColumns = new HashMap<>();

  MonthsInSums(Spreadsheet book) {
    this.book = book;
  }

  Optional<Warning> lacking(Set<Address> terms) {
    boolean across = terms.stream().map(Address::column).distinct().count() > 1;
    Set<Month> found = EnumSet.noneOf(Month.class);
    DoubleSummaryStatistics days = new DoubleSummaryStatistics();
    Map<Address, List<Address>> labels = new HashMap<>();
    Map<Integer, Set<Month>> byLine = new HashMap<>();
    for (Address term : terms) {
      List<Address> own =
          Stream.concat(across ? above(term) : Stream.empty(), left(term))
              .filter(at -> !months(at).isEmpty())
              .toList();
      if (own.isEmpty()) {
        return Optional.empty();
      }
      labels.put(term, own);
      own.forEach(
          at ->
              byLine.computeIfAbsent(line(term, at), unused -> new HashSet<>()).addAll(months(at)));
    }
    for (Address term : terms) {
      // A fiscal year such as 2010-11, or the period's first day, may stand beside the months.
      Address label =
          Collections.max(
              labels.getOrDefault(term, List.of()),
              Comparator.comparing(at -> byLine.getOrDefault(line(term, at), Set.of()).size()));
      found.addAll(months(label));
      if (value(label).kind() == Cell.Kind.DATE) {
        days.accept(value(label).number());
      }
    }
    // Dates that lie years apart are something else, such as when each plant was built.
    if (found.isEmpty() || isWholeYear(found) || days.getMax() - days.getMin() > 366) {
      return Optional.empty();
    }
    List<String> lacking =
        Stream.of(Month.values())
            .filter(month -> !found.contains(month))
            .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
            .toList();
    return Optional.of(
        new Warning(
            "sum_lacks_months",
            ("The sum from " + terms.iterator().next() + " has nothing for ")
                + (Words.list(lacking, lacking.size()) + ". If it is meant for a whole year, it")
                + " may be short."));
  }

  /** Numbers the column of a label to the left from 0, and the row of one above from -1 down. */
  private static int line(Address term, Address label) {
    return label.row() == term.row() ? label.column() : -1 - label.row();
  }

  /** Bills may come every month, or every second or third. */
  private static boolean isWholeYear(Set<Month> found) {
    return IntStream.rangeClosed(1, 3)
        .anyMatch(
            step ->
                found.size() * step == Month.values().length
                    && found.stream().allMatch(month -> found.contains(month.plus(step))));
  }

  private Stream<Address> left(Address term) {
    return book.sheet(term.sheet()).row(term.row()).headMap(term.column()).keySet().stream()
        .map(column -> term.at(term.row(), column));
  }

  private static Stream<Address> above(Address term) {
    return IntStream.rangeClosed(1, term.row())
        .mapToObj(step -> term.at(term.row() - step, term.column()));
  }

  private List<Month> months(Address at) {
    Cell cell = value(at);
    if (cell.kind() == Cell.Kind.DATE && Dates.isValid(cell.number())) {
      return List.of(Dates.of(cell.number()).getMonth());
    }
    if (cell.kind() == Cell.Kind.NUMBER) {
      return cell.shown().matches("\\d\\d?") && isUnderMonth(at) ? month(cell.shown()) : List.of();
    }
    String text = Words.tidy(cell.text());
    Matcher quarter = QUARTER.matcher(text);
    if (quarter.matches()) {
      Month last = Month.of(3 * Integer.parseInt(quarter.group(1)));
      return List.of(last.minus(2), last.minus(1), last);
    }
    Matcher named = NAMED.matcher(text);
    Matcher numbered = NUMBERED.matcher(text);
    return named.matches()
        ? month(named.group(1))
        : numbered.matches()
            ? month(Objects.requireNonNullElse(numbered.group(1), numbered.group(2)))
            : List.of();
  }

  private static List<Month> month(String written) {
    try {
      return List.of(DateText.month(written));
    } catch (DateTimeException noMonth) {
      return List.of();
    }
  }

  private boolean isUnderMonth(Address at) {
    return monthColumns.computeIfAbsent(
        at.at(0, at.column()),
        top -> above(at).anyMatch(heading -> Words.fold(value(heading).text()).equals("month")));
  }

  private Cell value(Address at) {
    return book.at(at).value();
  }
}
