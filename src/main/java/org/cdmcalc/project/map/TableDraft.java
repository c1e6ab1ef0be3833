package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;

/**
 * Drafts the blocks of a map for a table under a header row, and for the tables that it refers to.
 */
final class TableDraft {
  private final ColumnMatcher matcher;
  private final ColumnMatcher.Reading reading;
  private final RowChoice choice;

  TableDraft(ColumnMatcher matcher, ColumnMatcher.Reading reading, List<DataColumn> columns) {
    this.matcher = matcher;
    this.reading = reading;
    this.choice = new RowChoice(reading, columns);
  }

  /** The years that its rows or its headings name. */
  SortedSet<Integer> years() {
    Stream<Integer> named =
        yearKey()
            .map(
                key ->
                    key.column().distinct(choice.rows()).stream()
                        .map(cell -> (int) YearLabels.within(cell).number()))
            .orElseGet(() -> reading.values().stream().map(match -> match.column().year()));
    return named.filter(year -> year > 0).collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * One for each year in the headings, and one for each table referred to but that of the years.
   */
  List<SheetSurvey.Group> groups() {
    List<SheetSurvey.Group> groups = new ArrayList<>();
    Table table = reading.table();
    if (yearKey().isEmpty() && table.keyNames().contains(Table.YEAR_KEY) && !years().isEmpty()) {
      years().forEach(year -> groups.add(ofYear(year, !groups.isEmpty())));
    } else {
      groups.add(group(table, List.of(), reading.values(), List.of(), false));
    }
    for (Table parent : table.ancestors()) {
      if (parent.kind() == Table.Kind.LISTED && !parent.keyNames().contains(Table.YEAR_KEY)) {
        List<ColumnMatcher.Match> values =
            matcher.valuesOf(parent, reading).stream()
                .filter(match -> !match.column().distinct(choice.rows()).isEmpty())
                .toList();
        groups.add(group(parent, List.of(), values, List.of(), true));
      }
    }
    return groups;
  }

  private Optional<ColumnMatcher.Match> yearKey() {
    return reading.keys().stream().filter(key -> key.variable().type().is(Type.YEAR)).findFirst();
  }

  private SheetSurvey.Group ofYear(int year, boolean further) {
    List<ColumnMatcher.Match> values =
        reading.values().stream()
            .filter(match -> match.column().year() == year || match.column().year() == 0)
            .toList();
    List<DataColumn> dated =
        values.stream()
            .map(ColumnMatcher.Match::column)
            .filter(column -> column.year() > 0)
            .toList();
    Address label = Objects.requireNonNull(dated.get(0).yearLabel());
    var key =
        new SheetSurvey.Guess(
            reading.table().variable(Table.YEAR_KEY).orElseThrow(),
            label,
            Area.of(label),
            "",
            true);
    List<Integer> blank =
        choice.rows().stream().filter(row -> dated.get(0).at(row).isBlank()).toList();
    boolean unused =
        !blank.isEmpty()
            && dated.stream()
                .allMatch(column -> blank.stream().allMatch(row -> column.at(row).number() == 0));
    return group(
        reading.table(),
        List.of(key.written("year of " + label.cell(), List.of())),
        values,
        unused && !choice.isSummed()
            ? List.of("only rows where " + dated.get(0).range() + " is not blank")
            : List.of(),
        further);
  }

  private SheetSurvey.Group group(
      Table table,
      List<SheetSurvey.Guess> year,
      List<ColumnMatcher.Match> values,
      List<String> filters,
      boolean further) {
    List<SheetSurvey.Guess> guesses = new ArrayList<>(year);
    Optional<ColumnMatcher.Match> name =
        reading.keys().stream()
            .filter(key -> key.variable().type().isText())
            .reduce((one, last) -> last);
    for (ColumnMatcher.Match key : reading.keys()) {
      String cells = key.column().range();
      if (name.filter(key::equals).isPresent()) {
        cells += choice.joined().map(column -> " & " + column.range()).orElse("");
      } else if (key.variable().type().is(Type.YEAR)
          && key.column().distinct(choice.rows()).stream()
              .anyMatch(cell -> YearLabels.of(cell) == 0 && cell.kind() != Cell.Kind.NUMBER)) {
        cells = "year of " + cells;
      }
      Variable own = table.variable(key.variable().symbol()).orElse(null);
      if (own != null) {
        guesses.add(guess(own, key).written(cells, List.of()));
      }
    }
    List<String> lines = new ArrayList<>(choice.filters());
    lines.addAll(filters);
    for (ColumnMatcher.Match match : values) {
      SheetSurvey.Guess guess = guess(match.variable(), match);
      String sum = choice.isSummed() && match.variable().addsUp() ? "sum of " : "";
      guesses.add(guess.written(sum + match.column().range(), meanings(match)));
      if (match.variable().type().unit().toString().equals(Unit.FUEL)) {
        fuelUnit(table, guess.unit(), values).ifPresent(lines::add);
      }
    }
    return new SheetSurvey.Group(table, guesses, lines, further);
  }

  /** An amount of fuel is counted in the unit of its heading, unless a column says otherwise. */
  private static Optional<String> fuelUnit(
      Table table, String unit, List<ColumnMatcher.Match> values) {
    return table
        .variable(Table.FUEL_UNIT)
        .filter(input -> values.stream().noneMatch(match -> match.variable() == input))
        .flatMap(
            input ->
                input.type().options().stream()
                    .filter(option -> StatedUnit.same(option, unit))
                    .findFirst())
        .map(option -> Table.FUEL_UNIT + " = \"" + option + "\"");
  }

  private static SheetSurvey.Guess guess(Variable variable, ColumnMatcher.Match match) {
    DataColumn column = match.column();
    return new SheetSurvey.Guess(
        variable,
        column.label(),
        column.cells(),
        LabelMatcher.unit(variable, column.texts()),
        match.isNamed());
  }

  private List<String> meanings(ColumnMatcher.Match match) {
    Variable variable = match.variable();
    Map<String, List<Cell>> byMeaning = new LinkedHashMap<>();
    for (Cell word : match.column().distinct(choice.rows())) {
      String meaning = "";
      if (DataColumn.isPlaceholder(word) && variable.type().option(word.shown()).isEmpty()) {
        meaning =
            variable.addsUp() && word.shown().matches("(?i)[-–—]+|nil|none")
                ? "0  # a guess: write blank if the value is not known"
                : "blank";
      } else if (variable.type().kind() == Type.Kind.YES_NO
          && !word.shown().matches("(?i)yes|no|y|n|true|false|0|1")) {
        meaning = (ColumnMatcher.isDescribed(variable, word) ? "yes" : "no") + "  # a guess";
      }
      if (!meaning.isEmpty()) {
        byMeaning.computeIfAbsent(meaning, unused -> new ArrayList<>()).add(word);
      }
    }
    return byMeaning.entrySet().stream()
        .map(entry -> "  " + RowChoice.literals(entry.getValue()) + " means " + entry.getKey())
        .toList();
  }
}
