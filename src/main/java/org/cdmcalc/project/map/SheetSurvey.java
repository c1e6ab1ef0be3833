package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.jspecify.annotations.Nullable;

/** Finds the labels on one sheet, and the cells that each seems to label. */
final class SheetSurvey {
  private static final int ROWS_OF_A_BLANK_TABLE = 12;
  private static final int REACH = 8;
  private static final Set<String> VALUE_HEADINGS =
      Set.of("value", "values", "answer", "value applied", "value(s) applied", "input", "amount");

  /**
   * A variable, its label, and the cells that seem to hold it.
   *
   * @param text the cells as a map has them
   * @param meanings the lines that go under its own
   */
  record Guess(
      Variable variable,
      Address label,
      Area cells,
      String unit,
      boolean bySymbol,
      String text,
      List<String> meanings) {
    Guess(Variable variable, Address label, Area cells, String unit, boolean bySymbol) {
      this(variable, label, cells, unit, bySymbol, cells.textLike("A1"), List.of());
    }

    Guess written(String as, List<String> under) {
      return new Guess(variable, label, cells, unit, bySymbol, as, under);
    }

    Guess inColumns(int left, int right) {
      var part = new Area(cells.sheet(), cells.top(), left, cells.bottom(), right);
      return new Guess(variable, label, part, unit, bySymbol);
    }
  }

  /**
   * Guesses that share their rows.
   *
   * @param lines those that go under the {@code table} line, such as filters
   * @param further whether it reads more of the same cells as the group before, and so goes with it
   */
  record Group(Table table, List<Guess> guesses, List<String> lines, boolean further) {}

  private final SheetCells sheet;
  private final LabelMatcher matcher;
  private final Methodology methodology;
  private final List<Group> groups = new ArrayList<>();
  private final Map<List<Object>, Group> listed = new HashMap<>();
  private final Map<Table, Set<String>> votes = new HashMap<>();
  private final SortedSet<Integer> yearsOfData = new TreeSet<>();
  private @Nullable Area years;
  private int valueColumn = -1;
  private int unitColumn = -1;

  SheetSurvey(SheetCells sheet, LabelMatcher matcher, Methodology methodology) {
    this.sheet = sheet;
    this.matcher = matcher;
    this.methodology = methodology;
    List<Integer> rows = sheet.rows();
    rows.stream()
        .flatMap(row -> labels(row).values().stream())
        .flatMap(match -> match.variables().stream())
        .forEach(
            variable ->
                votes
                    .computeIfAbsent(variable.table(), unused -> new HashSet<>())
                    .add(variable.symbol()));
    int done = -1;
    for (int row : rows) {
      if (row > done) {
        done = tables(row, rows);
      }
      if (row > done && !heading(row)) {
        item(row);
      }
    }
  }

  String name() {
    return sheet.name();
  }

  List<Group> groups() {
    return groups;
  }

  /** Those that its tables have rows or columns for. */
  SortedSet<Integer> yearsOfData() {
    return yearsOfData;
  }

  /** How many inputs it seems to have. */
  long weight() {
    return groups.stream()
        .flatMap(group -> group.guesses.stream())
        .map(Guess::variable)
        .distinct()
        .mapToLong(variable -> variable.isAskedFor() ? 2 : 1)
        .sum();
  }

  private Map<Integer, LabelMatcher.Match> labels(int row) {
    Map<Integer, LabelMatcher.Match> labels = new TreeMap<>();
    sheet
        .row(row)
        .forEach(
            (column, content) -> {
              if (content.value().kind() == Cell.Kind.TEXT) {
                labels.put(column, matcher.match(content.value().shown()));
              }
            });
    labels.values().removeIf(match -> match.variables().isEmpty());
    return labels;
  }

  /** If this row heads a table, adds it and returns its last row. */
  private int tables(int row, List<Integer> rows) {
    Map<Integer, LabelMatcher.Match> labels = labels(row);
    Optional<Table> named = namedTable(row, labels);
    // Descriptions may stand over the symbols, which are the better guide.
    boolean overSymbols = namedTable(row + 1, labels(row + 1)).isPresent();
    List<DataColumn> columns =
        overSymbols || isInAList(row, labels) ? List.of() : DataColumn.under(sheet, row);
    var guesser = new ColumnMatcher(matcher, methodology, columns);
    Collection<Integer> certain =
        named.map(table -> columnsOf(table, labels).values()).orElse(List.of());
    // A guess must find numbers that the symbols do not, and lose nothing that they find.
    Optional<ColumnMatcher.Reading> guessed =
        guesser
            .best()
            .filter(
                reading ->
                    reading.values().stream()
                        .anyMatch(match -> !certain.contains(match.column().cells().left())))
            .filter(
                reading ->
                    named
                        .filter(
                            table ->
                                !reading.table().reaches(table)
                                    && reading.columns() <= certain.size())
                        .isEmpty());
    if (guessed.isPresent()) {
      add(new TableDraft(guesser, guessed.get(), columns));
      return columns.get(0).cells().bottom();
    }
    return named.map(table -> table(row, rows, table, columnsOf(table, labels))).orElse(-1);
  }

  /** A row of a list looks like a row of headings if its value is blank or a word. */
  private boolean isInAList(int row, Map<Integer, LabelMatcher.Match> labels) {
    return sheet.row(row - 1).size() >= sheet.row(row).size()
        || (valueColumn >= 0
            && labels.entrySet().stream()
                .filter(label -> label.getKey() < valueColumn)
                .flatMap(label -> label.getValue().variables().stream())
                .anyMatch(variable -> variable.role() != Variable.Role.KEY));
  }

  private void add(TableDraft draft) {
    groups.addAll(draft.groups());
    yearsOfData.addAll(draft.years());
  }

  /** The table whose keys, and more, this row has the symbols of. */
  private Optional<Table> namedTable(int row, Map<Integer, LabelMatcher.Match> labels) {
    if (labels.size() < 2 || sheet.row(row).values().stream().anyMatch(Content::isNumber)) {
      return Optional.empty();
    }
    return methodology.usedTables().stream()
        .filter(
            table ->
                columnsOf(table, labels).keySet().containsAll(table.keys())
                    && !table.isParameters())
        .filter(table -> columnsOf(table, labels).size() > table.keys().size())
        .filter(
            table ->
                labels(row + 1).size() < labels.size()
                    || sheet.row(row + 1).values().stream().anyMatch(Content::isNumber))
        .max(
            Comparator.comparing(
                    (Table table) -> Words.fold(table.name()).equals(Words.fold(sheet.name())))
                .thenComparing(table -> columnsOf(table, labels).size()));
  }

  private int table(int row, List<Integer> rows, Table table, Map<Variable, Integer> columns) {
    int key = Objects.requireNonNull(columns.get(table.keys().get(0)));
    int top = row + 1;
    while (top < row + 3
        && sheet.text(top, key).isEmpty()
        && !sheet.row(top).isEmpty()
        && sheet.row(top).values().stream()
            .allMatch(cell -> cell.value().kind() == Cell.Kind.TEXT)) {
      top++;
    }
    int bottom = bottom(row, top, key);
    int first = top;
    int next = rows.stream().filter(other -> other >= first).findFirst().orElse(Integer.MAX_VALUE);
    int last =
        bottom >= top ? bottom : Math.max(top, Math.min(next - 1, top + ROWS_OF_A_BLANK_TABLE - 1));
    List<DataColumn> found = DataColumn.of(sheet, row, first, last);
    var guesser = new ColumnMatcher(matcher, methodology, found);
    add(new TableDraft(guesser, guesser.named(table, columns), found));
    return last;
  }

  /** The last row with a key. After a subtotal the table goes on, if a full row follows. */
  private int bottom(int header, int top, int key) {
    int bottom = top - 1;
    for (int row = top; hasKey(header, row, key); row++) {
      if (Totals.isRow(sheet, row, sheet.text(row, key))) {
        continue;
      }
      if (row > bottom + 1 && sheet.row(row).size() < sheet.row(bottom).size()) {
        break;
      }
      bottom = row;
    }
    return bottom;
  }

  private boolean hasKey(int header, int row, int key) {
    return !sheet.text(row, key).isEmpty()
        || sheet
            .mergedAt(new Address(sheet.name(), row, key))
            .filter(area -> area.top() > header && area.width() == 1)
            .isPresent();
  }

  private static Map<Variable, Integer> columnsOf(
      Table table, Map<Integer, LabelMatcher.Match> labels) {
    Map<Variable, Integer> columns = new LinkedHashMap<>();
    labels.forEach(
        (column, match) ->
            match.variables().stream()
                .filter(variable -> variable.table() == table)
                .findFirst()
                .ifPresent(variable -> columns.putIfAbsent(variable, column)));
    return columns;
  }

  /** Notes what a row says of the columns below it: which hold years, values and units. */
  private boolean heading(int row) {
    boolean heading = false;
    for (int column : sheet.row(row).keySet()) {
      String text = Words.fold(sheet.text(row, column));
      if (VALUE_HEADINGS.contains(text) && column > 0) {
        valueColumn = column;
        years = null;
        heading = true;
      } else if (text.matches("(data )?units?")) {
        unitColumn = column;
      } else if (!heading
          && year(row, column) > 0
          && (year(row, column + 1) == year(row, column) + 1 || headsOneYear(row, column))) {
        int last = column;
        while (year(row, last + 1) > 0) {
          last++;
        }
        years = new Area(sheet.name(), row, column, row, last);
        heading = true;
      }
    }
    return heading;
  }

  /**
   * A lone 2020 may be any number, but 2020-21 is a year. After the label "year", it is a value.
   */
  private boolean headsOneYear(int row, int column) {
    return column > 0
        && YearLabels.fiscalIn(sheet.text(row, column)).isPresent()
        && sheet.at(row + 1, column).isNumber()
        && labels(row).isEmpty();
  }

  private int year(int row, int column) {
    return YearLabels.of(sheet.at(row, column).value());
  }

  /** A row with one label, and its value or its years to the right. */
  private void item(int row) {
    Optional<Map.Entry<Integer, LabelMatcher.Match>> found =
        labels(row).entrySet().stream()
            .filter(label -> label.getKey() != valueColumn)
            .min(Comparator.comparing(label -> !label.getValue().bySymbol()));
    if (found.isEmpty()) {
      return;
    }
    int column = found.get().getKey();
    // Where values have a column with a heading, words alone on their row are a section's title.
    if (valueColumn >= 0 && sheet.row(row).size() == 1 && sheet.row(row + 1).size() > 1) {
      return;
    }
    Variable variable =
        Collections.max(
            found.get().getValue().variables(),
            Comparator.comparing(other -> votes.getOrDefault(other.table(), Set.of()).size()));
    Table table = variable.table();
    Area across = years;
    if (across != null && (across.left() <= column || !table.keyNames().contains(Table.YEAR_KEY))) {
      across = null;
    }
    Area cells =
        across != null
            ? new Area(sheet.name(), row, across.left(), row, across.right())
            : Area.of(new Address(sheet.name(), row, value(row, column, variable)));
    List<String> texts = new ArrayList<>(List.of(sheet.text(row, unitColumn)));
    sheet
        .row(row)
        .subMap(column, cells.right() + 2)
        .keySet()
        .forEach(at -> texts.add(sheet.text(row, at)));
    List<Object> key = List.of(table, across == null ? -1 : across.top());
    if (!listed.containsKey(key)) {
      var group = new Group(table, new ArrayList<>(), List.of(), false);
      if (across != null) {
        group.guesses.add(
            new Guess(
                table.variable(Table.YEAR_KEY).orElseThrow(), across.first(), across, "", true));
      }
      listed.put(key, group);
      groups.add(group);
    }
    Objects.requireNonNull(listed.get(key))
        .guesses
        .add(
            new Guess(
                variable,
                new Address(sheet.name(), row, column),
                cells,
                LabelMatcher.unit(variable, texts),
                found.get().getValue().bySymbol()));
  }

  private int value(int row, int label, Variable variable) {
    if (valueColumn > label) {
      return valueColumn;
    }
    int from =
        sheet.mergedAt(new Address(sheet.name(), row, label)).map(Area::right).orElse(label) + 1;
    for (int column = from; column < from + REACH; column++) {
      Content cell = sheet.at(row, column);
      String text = cell.value().text();
      if (cell.isFormula()
          || cell.isNumber()
          || variable.type().option(text).isPresent()
          || (variable.type().kind() == Type.Kind.YES_NO && text.matches("(?i)yes|no"))) {
        return column;
      }
    }
    boolean freeText = variable.type().isText() && variable.type().options().isEmpty();
    return freeText
        ? from
        : IntStream.range(from, from + REACH)
            .filter(column -> sheet.at(row, column).isEmpty())
            .findFirst()
            .orElse(from);
  }
}
