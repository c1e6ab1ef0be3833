package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;

/** Turns names such as {@code EG_PJ}, {@code fuels.NCV} or {@code FC[2012, diesel]} into cells. */
final class Selector {
  /** A table that names more things than this has its columns varied whole. */
  private static final int MOST_APART = 20;

  private static final Pattern NAME = Pattern.compile("([\\w.]+)\\s*(?:\\[(.*)])?", Pattern.DOTALL);

  private final Project project;
  private final Evaluation evaluation;

  Selector(Project project) {
    this.project = project;
    this.evaluation = new Evaluation(project);
  }

  /** Of variables that share a symbol, those that {@code read} accepts a row of are preferred. */
  SelectedRows named(String written, BiPredicate<Variable, Integer> read) throws BadValueException {
    Matcher parts = NAME.matcher(written.strip());
    if (!parts.matches()) {
      throw new BadValueException(
          Words.quote(written) + " is not a symbol, with any keys in square brackets after it.");
    }
    String keys = Objects.requireNonNullElse(parts.group(2), "");
    List<Variable> variables = variables(parts.group(1));
    List<SelectedRows> found = new ArrayList<>();
    for (Variable variable : variables) {
      SelectedRows cells = cells(written.strip(), variable, rowsWith(variable.table(), keys));
      if (!cells.rows().isEmpty()) {
        found.add(cells);
      }
    }
    if (found.isEmpty()) {
      throw nothing(written, variables, keys);
    }
    List<SelectedRows> used =
        found.stream()
            .filter(
                cells -> cells.rows().stream().anyMatch(row -> read.test(cells.variable(), row)))
            .toList();
    List<SelectedRows> candidates = used.isEmpty() ? found : used;
    Table first = candidates.get(0).variable().table();
    if (candidates.size() > 1 && first.hasNamedRows()) {
      throw new BadValueException(
          "Several tables have "
              + parts.group(1)
              + ". Write "
              + candidates.stream()
                  .map(cells -> cells.variable().qualified())
                  .collect(Collectors.joining(" or "))
              + ".");
    }
    return candidates.get(0);
  }

  /** The same, for a number that can be varied. */
  SelectedRows input(String written, BiPredicate<Variable, Integer> read) throws BadValueException {
    SelectedRows cells = named(written, read);
    if (!isContinuous(cells.variable())) {
      throw new BadValueException(
          cells.variable().symbol()
              + " is "
              + cells.variable().accepted()
              + ". Only a number that need not be whole can be varied.");
    }
    return cells;
  }

  /**
   * The numbers that were given or filled with a default, among those that {@code read} accepts.
   * All years of one fuel, plant or the like go together.
   */
  List<SelectedRows> inputs(BiPredicate<Variable, Integer> read) {
    Map<Variable, List<Integer>> used = new LinkedHashMap<>();
    for (Variable variable : project.methodology().variables()) {
      Rows rows = project.rows(variable.table());
      for (int row = 0; row < rows.size() && isContinuous(variable); row++) {
        if (read.test(variable, row)
            && (variable.role() == Variable.Role.INPUT || rows.isGiven(variable, row))) {
          used.computeIfAbsent(variable, unused -> new ArrayList<>()).add(row);
        }
      }
    }
    List<SelectedRows> inputs = new ArrayList<>();
    used.forEach(
        (variable, rows) -> {
          String symbol = isAmbiguous(variable, read) ? variable.qualified() : variable.symbol();
          Map<String, List<Integer>> byThing =
              rows.stream().collect(Groups.by(row -> thing(variable.table(), row)));
          if (byThing.size() > MOST_APART || byThing.containsKey("")) {
            inputs.add(cells(symbol, variable, rows));
          } else {
            byThing.forEach(
                (thing, own) -> inputs.add(cells(symbol + "[" + thing + "]", variable, own)));
          }
        });
    return inputs;
  }

  /** Those of the rows that have a value. */
  SelectedRows cells(String name, Variable variable, List<Integer> rows) {
    List<Integer> kept =
        rows.stream().filter(row -> evaluation.value(variable, row) != null).toList();
    return new SelectedRows(
        name,
        variable,
        kept,
        kept.stream().map(row -> Objects.requireNonNull(evaluation.value(variable, row))).toList());
  }

  /** The rows that have all these keys, which are separated by commas unless one key holds them. */
  List<Integer> rowsWith(Table table, String keys) {
    Rows rows = project.rows(table);
    List<String> wanted = pieces(keys);
    List<Integer> all = IntStream.range(0, rows.size()).boxed().toList();
    List<Integer> exact =
        all.stream()
            .filter(
                row ->
                    Stream.concat(
                            keysOf(table.keys(), row),
                            Stream.of(thing(table, row), rows.label(row)))
                        .anyMatch(key -> pieces(key).equals(wanted)))
            .toList();
    return wanted.isEmpty()
        ? all
        : !exact.isEmpty()
            ? exact
            : all.stream()
                .filter(
                    row -> keysOf(table.keys(), row).map(Words::fold).toList().containsAll(wanted))
                .toList();
  }

  private static List<String> pieces(String keys) {
    return keys.isBlank()
        ? List.of()
        : Arrays.stream(keys.split(",")).map(Words::tidy).map(Words::fold).toList();
  }

  private List<Variable> variables(String symbol) throws BadValueException {
    Methodology methodology = project.methodology();
    List<Variable> found =
        methodology.find(symbol).stream()
            .filter(variable -> !variable.role().isCondition())
            .toList();
    if (found.isEmpty()) {
      throw new BadValueException(
          methodology.label()
              + " has no input or figure "
              + Words.quote(symbol)
              + "."
              + NearMiss.hint(
                  symbol,
                  methodology.variables().stream()
                      .filter(variable -> !variable.role().isCondition())
                      .map(Variable::symbol)
                      .toList()));
    }
    return found;
  }

  private BadValueException nothing(String written, List<Variable> variables, String keys) {
    for (Variable variable : variables) {
      List<Integer> rows = rowsWith(variable.table(), keys);
      if (!rows.isEmpty()) {
        return new BadValueException(
            written
                + " has no value in this project. "
                + evaluation.faults(variable, rows.get(0)).stream()
                    .map(Fault::message)
                    .findFirst()
                    .orElse(""));
      }
    }
    List<String> labels =
        variables.stream()
            .map(variable -> project.rows(variable.table()))
            .filter(rows -> !rows.table().isParameters())
            .flatMap(
                rows ->
                    IntStream.range(0, rows.size()).mapToObj(row -> "[" + rows.label(row) + "]"))
            .toList();
    return new BadValueException(
        "No row matches "
            + written
            + "."
            + (labels.isEmpty() ? "" : " There are: " + Words.list(labels, 6) + "."));
  }

  private boolean isAmbiguous(Variable variable, BiPredicate<Variable, Integer> read) {
    Table table = variable.table();
    return project.methodology().find(variable.symbol()).stream()
        .takeWhile(other -> other != variable || !(table.isYears() || table.isParameters()))
        .anyMatch(
            other ->
                other != variable
                    && IntStream.range(0, project.rows(other.table()).size())
                        .anyMatch(row -> read.test(other, row)));
  }

  /** What a row is about: its keys other than years, hours and the like. */
  private String thing(Table table, int row) {
    return keysOf(table.keys().stream().filter(key -> key.type().isText()).toList(), row)
        .collect(Collectors.joining(", "));
  }

  private Stream<String> keysOf(List<Variable> keys, int row) {
    return keys.stream()
        .map(key -> Values.plain(Objects.requireNonNull(evaluation.value(key, row))));
  }

  private static boolean isContinuous(Variable variable) {
    return variable.type().isNumber() && !variable.type().whole();
  }
}
