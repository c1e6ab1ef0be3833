package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Guesses how to read a table in which keys repeat: by keeping the rows that hold the totals of the
 * others, by adding rows up, or by telling them apart with a second column.
 */
final class RowChoice {
  /** Real tables have a few rows that break any rule. */
  private static final double MOST = 0.9;

  private static final int MOST_VALUES = 60;

  private final List<String> filters = new ArrayList<>();
  private List<Integer> rows;
  private boolean summed;
  private @Nullable DataColumn joined;

  /** The keys of a row are its cells in those columns; a year's is the year of its cell. */
  RowChoice(ColumnMatcher.Reading reading, List<DataColumn> all) {
    List<DataColumn> amounts =
        reading.values().stream()
            .filter(match -> match.variable().addsUp())
            .map(ColumnMatcher.Match::column)
            .toList();
    rows = all.get(0).rows();
    List<DataColumn> others = new ArrayList<>(all);
    reading.values().forEach(match -> others.remove(match.column()));
    for (ColumnMatcher.Match key : reading.keys()) {
      leaveOutTotals(key.column());
      others.remove(key.column());
    }
    others.stream().filter(DataColumn::holdsPeriods).forEach(this::leaveOutTotals);
    List<List<Integer>> groups = groups(reading);
    if (groups.stream().allMatch(group -> group.size() == 1)
        || others.stream().anyMatch(column -> keepsTotals(column, groups, amounts))) {
      return;
    }
    if (reading.keys().stream().anyMatch(key -> key.variable().type().isText())) {
      joined =
          others.stream()
              .filter(
                  column ->
                      column.kind() != Cell.Kind.DATE
                          && UnitLabels.inText(column.heading()).isEmpty())
              .filter(
                  column ->
                      groups.stream()
                          .allMatch(
                              group ->
                                  column.distinct(group).size() == group.size()
                                      || group.size() == 1))
              .min(
                  Comparator.comparing((DataColumn column) -> !column.holdsPeriods())
                      .thenComparing(column -> column.distinct(rows).size()))
              .filter(column -> !column.holdsPeriods())
              .orElse(null);
    }
    summed = joined == null;
  }

  /** Lines of the map, with comments. */
  List<String> filters() {
    return filters;
  }

  /** The sheet's rows that those keep. */
  List<Integer> rows() {
    return rows;
  }

  boolean isSummed() {
    return summed;
  }

  /** The column that makes the names differ. */
  Optional<DataColumn> joined() {
    return Optional.ofNullable(joined);
  }

  /** A word as a map has it. */
  static String literal(Cell word) {
    return word.isBlank()
        ? "blank"
        : word.text().isEmpty()
            ? word.shown()
            : '"' + Words.inert(word.shown()).replace("\"", "\"\"") + '"';
  }

  static String literals(List<Cell> words) {
    return words.stream().map(RowChoice::literal).collect(Collectors.joining(" or "));
  }

  private void leaveOutTotals(DataColumn column) {
    List<Cell> totals =
        column.distinct(
            rows.stream()
                .filter(row -> Totals.isRow(column.sheet(), row, column.at(row).text()))
                .toList());
    if (!totals.isEmpty()) {
      filters.add("only rows where " + column.range() + " is not " + literals(totals));
      List<String> words = totals.stream().map(Meanings::spelling).toList();
      rows =
          rows.stream().filter(row -> !words.contains(Meanings.spelling(column.at(row)))).toList();
    }
  }

  private List<List<Integer>> groups(ColumnMatcher.Reading reading) {
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : rows) {
      List<String> keys = new ArrayList<>();
      for (ColumnMatcher.Match key : reading.keys()) {
        Cell cell = key.column().at(row);
        keys.add(
            Meanings.spelling(
                key.variable().type().is(Type.YEAR) ? YearLabels.within(cell) : cell));
      }
      if (!keys.contains("")) {
        groups.computeIfAbsent(keys, unused -> new ArrayList<>()).add(row);
      }
    }
    return List.copyOf(groups.values());
  }

  /** Keeps the rows with a mark, such as 0 for a whole station, if they hold the others' totals. */
  private boolean keepsTotals(
      DataColumn column, List<List<Integer>> groups, List<DataColumn> amounts) {
    List<Cell> marks = new ArrayList<>(column.distinct(rows));
    marks.add(Cell.BLANK);
    if (marks.size() > MOST_VALUES || amounts.isEmpty() || column.holdsPeriods()) {
      return false;
    }
    for (Cell mark : marks) {
      String word = Meanings.spelling(mark);
      Predicate<Integer> marked = row -> Meanings.spelling(column.at(row)).equals(word);
      // Unit 1 may well be the larger of two. Only a mark that says so may be more than their sum.
      boolean saysSo = word.matches("0|all|station|plant|whole.*|") || Totals.isLabel(word);
      List<List<Integer>> several = groups.stream().filter(group -> group.size() > 1).toList();
      List<List<Integer>> headed =
          several.stream().filter(group -> group.stream().anyMatch(marked)).toList();
      if (groups.stream().allMatch(group -> group.stream().filter(marked).count() <= 1)
          && 2 * headed.size() > several.size()
          && headed.stream().filter(group -> hasTotal(group, marked, amounts, saysSo)).count()
              >= MOST * headed.size()
          && hasTotal(rows, marked, amounts, true)
          && (saysSo || headed.stream().anyMatch(group -> group.size() > 2))) {
        long lost = groups.stream().filter(group -> group.stream().noneMatch(marked)).count();
        filters.add(
            ("only rows where " + column.range() + " is " + literal(mark))
                + "  # these seem to hold the totals of the other rows of the same name"
                + (lost == 0 ? "" : "; names with no such row, which are left out: " + lost));
        rows = rows.stream().filter(marked).toList();
        return true;
      }
    }
    return false;
  }

  private static boolean hasTotal(
      List<Integer> group, Predicate<Integer> marked, List<DataColumn> amounts, boolean mayBeMore) {
    for (DataColumn amount : amounts) {
      Map<Boolean, Double> sums =
          group.stream()
              .collect(
                  Collectors.partitioningBy(
                      marked, Collectors.summingDouble(row -> amount.at(row).number())));
      double whole = sums.getOrDefault(true, 0.0);
      double parts = sums.getOrDefault(false, 0.0);
      if (whole < 0.99 * parts || (!mayBeMore && parts > 0 && whole > 1.01 * parts)) {
        return false;
      }
    }
    return true;
  }
}
