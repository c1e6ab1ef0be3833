package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;

/**
 * Guesses which table of a methodology someone's columns hold, where their headings are not its
 * symbols. It goes by units, by the kind of value, and by words shared with the descriptions.
 */
final class ColumnMatcher {
  private static final double NAMED = 4;
  private static final double ONLY_CANDIDATE = 0.4;
  private static final int MOST_WORDS = 12;
  private static final Pattern NO_NAME =
      Pattern.compile("unit(?:.?(?:no|number)\\.?)?|.*\\b(?:type|kind|category)");

  /** A column, and how well it suits a variable. */
  record Match(Variable variable, DataColumn column, double score) {
    /** Whether the heading is its symbol or its description. */
    boolean isNamed() {
      return score >= NAMED;
    }
  }

  /**
   * A table's columns. Where headings name years, a variable has a match for each year.
   *
   * @param keys lacks the year if the headings name it, or nothing does
   */
  record Reading(Table table, List<Match> keys, List<Match> values) {
    double score() {
      Map<Variable, Double> best = new HashMap<>();
      Stream.concat(keys.stream(), values.stream())
          .forEach(match -> best.merge(match.variable, match.score, Math::max));
      return best.values().stream().mapToDouble(score -> score).sum() - 0.1 * table.keys().size();
    }

    long columns() {
      return keys.size() + values.size();
    }
  }

  private final LabelMatcher labels;
  private final Methodology methodology;
  private final List<DataColumn> columns;
  private final Map<DataColumn, Cell.Kind> kinds = new HashMap<>();
  private final Map<DataColumn, List<Cell>> words = new HashMap<>();

  ColumnMatcher(LabelMatcher labels, Methodology methodology, List<DataColumn> columns) {
    this.labels = labels;
    this.methodology = methodology;
    this.columns = columns;
  }

  Optional<Reading> best() {
    return methodology.usedTables().stream()
        .filter(table -> table.kind() == Table.Kind.LISTED)
        .flatMap(table -> reading(table).stream())
        .max(Comparator.comparingDouble(Reading::score));
  }

  /** The columns that are headed by these variables of a table. */
  Reading named(Table table, Map<Variable, Integer> positions) {
    List<Match> matches = new ArrayList<>();
    positions.forEach(
        (variable, position) ->
            columns.stream()
                .filter(column -> column.cells().left() == position)
                .forEach(column -> matches.add(new Match(variable, column, NAMED))));
    Predicate<Match> key = match -> match.variable.role() == Variable.Role.KEY;
    return new Reading(
        table,
        matches.stream().filter(key).toList(),
        matches.stream().filter(key.negate()).toList());
  }

  /** The inputs of a table that the reading's rows refer to, in the columns that it left. */
  List<Match> valuesOf(Table parent, Reading reading) {
    return values(parent, Stream.concat(reading.keys.stream(), reading.values.stream()).toList())
        .stream()
        .filter(match -> !match.variable.type().isNumber() || match.isNamed())
        .toList();
  }

  private Optional<Reading> reading(Table table) {
    List<Match> keys = new ArrayList<>();
    for (Variable key : table.keys()) {
      Optional<Match> found =
          columns.stream()
              .filter(column -> keys.stream().noneMatch(match -> match.column == column))
              .flatMap(column -> asKey(key, column).stream())
              .max(
                  Comparator.comparingDouble(Match::score)
                      .thenComparing(
                          match ->
                              NO_NAME.matcher(Words.fold(match.column.heading())).matches()
                                  ? 0
                                  : words(match.column).size()));
      if (found.isEmpty() && !key.type().is(Type.YEAR)) {
        return Optional.empty();
      }
      found.ifPresent(keys::add);
    }
    List<Match> values = values(table, keys);
    if (values.stream().anyMatch(match -> match.column.year() > 0)) {
      keys.removeIf(match -> match.variable.type().is(Type.YEAR) && !match.isNamed());
    }
    return values.stream().anyMatch(match -> match.variable.type().isNumber())
        ? Optional.of(new Reading(table, keys, values))
        : Optional.empty();
  }

  private Optional<Match> asKey(Variable key, DataColumn column) {
    double score = Double.NaN;
    if (isNamed(key, column)) {
      score = NAMED;
    } else if (key.type().is(Type.YEAR)) {
      boolean years =
          !words(column).isEmpty()
              && words(column).stream().allMatch(cell -> YearLabels.of(cell) > 0);
      boolean headed = Words.fold(column.heading()).matches(".*\\b(year|fy)\\b.*");
      boolean dated =
          column.holdsPeriods()
              && LabelMatcher.words(column.heading()).size() == 1
              && YearLabels.within(column.at(column.cells().top())).kind() == Cell.Kind.NUMBER;
      score = years && (headed || kind(column) == Cell.Kind.TEXT) ? 1 : dated ? 0 : score;
    } else if (key.type().isText() && kind(column) == Cell.Kind.TEXT && !column.holdsPeriods()) {
      // "Unit" and "Plant type" have a word of the description, but hold no names.
      double shared =
          NO_NAME.matcher(Words.fold(column.heading())).matches()
              ? 0
              : shared(column, key.symbol()) + shared(column, key.description());
      score = shared > 0 ? shared / 2 / LabelMatcher.words(column.heading()).size() : -0.3;
    }
    return Double.isNaN(score) ? Optional.empty() : Optional.of(new Match(key, column, score));
  }

  /** The best matches first. A column serves one variable, and a variable has one column a year. */
  private List<Match> values(Table table, List<Match> taken) {
    List<Variable> inputs =
        table.variables().stream()
            .filter(variable -> variable.isAskedFor() && methodology.uses(variable))
            .toList();
    Set<DataColumn> used = taken.stream().map(Match::column).collect(Collectors.toSet());
    boolean yearly =
        table.keyNames().contains(Table.YEAR_KEY)
            && taken.stream().noneMatch(key -> key.variable.type().is(Type.YEAR) && key.isNamed());
    List<Match> candidates = new ArrayList<>();
    for (DataColumn column : columns) {
      inputs.forEach(
          input -> candidates.add(new Match(input, column, score(input, column, inputs))));
    }
    candidates.sort(Comparator.comparingDouble(match -> -match.score));
    Set<List<Object>> given = new HashSet<>();
    List<Match> found = new ArrayList<>();
    for (Match match : candidates) {
      if (match.score > 0
          && !used.contains(match.column)
          && given.add(List.of(match.variable, yearly ? match.column.year() : 0))) {
        used.add(match.column);
        found.add(match);
      }
    }
    // A column with no year in its heading would clash with those that have one.
    Set<Variable> dated =
        found.stream()
            .filter(match -> match.column.year() > 0)
            .map(Match::variable)
            .collect(Collectors.toSet());
    found.removeIf(match -> match.column.year() == 0 && dated.contains(match.variable));
    found.sort(Comparator.comparing(match -> match.column.cells().left()));
    return found;
  }

  private double score(Variable input, DataColumn column, List<Variable> rivals) {
    // A column headed TYPE may hold other types than the input of that name.
    if (isNamed(input, column) && (input.type().options().isEmpty() || suits(input, column))) {
      return NAMED;
    }
    if (!suits(input, column)) {
      return 0;
    }
    Type type = input.type();
    double shared =
        shared(column, input.symbol() + " " + input.description())
            + shared(column, input.table().name()) / 2;
    if (type.kind() == Type.Kind.YES_NO) {
      boolean plain =
          words(column).stream().allMatch(cell -> cell.shown().matches("(?i)yes|no|y|n"));
      long described = words(column).stream().filter(word -> isDescribed(input, word)).count();
      return plain ? shared : described < words(column).size() ? described / 2.0 : 0;
    }
    if (type.isText()) {
      return shared + ONLY_CANDIDATE;
    }
    List<Variable> suited = rivals.stream().filter(rival -> suits(rival, column)).toList();
    List<Variable> required = suited.stream().filter(rival -> rival.formula().isEmpty()).toList();
    boolean only =
        (required.isEmpty() && input.addsUp() ? suited : required).equals(List.of(input));
    return Math.min(NAMED - 1, shared) + (only ? ONLY_CANDIDATE : 0);
  }

  private boolean suits(Variable input, DataColumn column) {
    Type type = input.type();
    return switch (type.kind()) {
      case NUMBER ->
          kind(column) == Cell.Kind.NUMBER && !LabelMatcher.unit(input, column.texts()).isEmpty();
      case DATE -> kind(column) == Cell.Kind.DATE;
      case YES_NO -> kind(column) == Cell.Kind.TEXT && words(column).size() <= MOST_WORDS;
      case TEXT, ANY ->
          words(column).stream().anyMatch(word -> !word.shown().equalsIgnoreCase("no"))
              && words(column).stream().allMatch(word -> type.option(word.shown()).isPresent());
    };
  }

  /** Whether the description of a yes/no input gives this word as a case of yes. */
  static boolean isDescribed(Variable input, Cell word) {
    Set<String> described =
        LabelMatcher.words(input.description().replaceFirst(".*, (?:such )?as |.*", ""));
    return LabelMatcher.words(word.shown()).stream()
        .anyMatch(part -> part.length() > 3 && described.contains(part));
  }

  private boolean isNamed(Variable variable, DataColumn column) {
    Address label = column.label();
    return labels
        .match(column.sheet().text(label.row(), label.column()))
        .variables()
        .contains(variable);
  }

  /** How many words of the heading are in the text, or start as one there does. */
  private static double shared(DataColumn column, String text) {
    Set<String> others = LabelMatcher.words(text);
    String heading = column.heading();
    // The CO2 of a unit says nothing of what is in that unit.
    return LabelMatcher.words(
            heading.replace(
                UnitLabels.inText(heading).filter(unit -> unit.length() > 2).orElse(" "), " "))
        .stream()
        .filter(word -> word.length() > 2)
        .filter(
            word ->
                others.contains(word)
                    || (word.length() > 3
                        && others.stream()
                            .anyMatch(
                                other ->
                                    other.startsWith(
                                        word.substring(0, Math.min(6, word.length()))))))
        .count();
  }

  private Cell.Kind kind(DataColumn column) {
    return kinds.computeIfAbsent(column, DataColumn::kind);
  }

  private List<Cell> words(DataColumn column) {
    return words.computeIfAbsent(column, unused -> column.distinct(column.rows()));
  }
}
