package org.cdmcalc.jobs.functions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.Grid;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Numbers;

/**
 * What stands in for a project when one equation is tried alone: no values, and in each table that
 * the call speaks of, one row, or one a year.
 */
final class EmptyProject implements Scenario.Base {
  /** A row needs keys. These are blanked afterwards, so that no figure can rest on them. */
  private static final String SOME_YEAR = "2000";

  private static final String SOME_NAME = "this row";

  /** Calls of the same shape share one. {@code years} are in order, and may be none. */
  record Shape(Methodology methodology, Set<Table> tables, List<String> years) {
    static Shape of(
        Methodology methodology, Variable figure, List<Variable> inputs, Argument keys) {
      Set<Table> tables = new HashSet<>();
      methodology.years().ifPresent(tables::add);
      Stream.concat(Stream.of(figure), inputs.stream())
          .forEach(variable -> addListed(variable.table(), tables));
      List<Cell> years = keys.cells().stream().filter(cell -> !cell.isBlank()).toList();
      if (!years.stream().allMatch(RowFinder::isYear)) {
        throw new BadInputException(
            "",
            "This workbook has no project, and so no rows. Give a year or nothing, and then the"
                + " inputs.");
      }
      return new Shape(
          methodology, tables, years.stream().map(Cell::shown).distinct().sorted().toList());
    }

    private static void addListed(Table table, Set<Table> tables) {
      if (table.kind() != Table.Kind.LISTED || tables.add(table)) {
        table.parents().forEach(parent -> addListed(parent, tables));
        table.projectedFrom().ifPresent(source -> addListed(source, tables));
      }
    }
  }

  private final Shape shape;
  private final Project project;

  EmptyProject(Catalogue catalogue, Shape shape) {
    this.shape = shape;
    List<Grid> grids = new ArrayList<>();
    grids.add(grid(Table.PARAMETERS, List.of(List.of("symbol", "value"))));
    shape.tables.forEach(table -> grids.add(grid(table.name(), lines(table))));
    Project bound =
        Binder.bind(catalogue, shape.methodology, Grid.project("", grids, Table.PARAMETERS));
    if (!bound.faults().isEmpty()) {
      throw new BadInputException(bound.faults());
    }
    for (Variable variable : shape.methodology.variables()) {
      if (variable.role() == Variable.Role.KEY && isMadeUp(variable)) {
        bound = bound.with(variable, row -> null);
      }
    }
    project = bound;
  }

  Selection select(Variable figure, Argument keys, RowFinder finder) {
    if (keys.isOmitted() || !Symbols.isOfRows(figure)) {
      return Selection.of(project, figure, keys, finder);
    }
    if (project.rows(figure.table()).size() != shape.years.size() && !shape.years.isEmpty()) {
      throw new BadInputException(
          "", "Without a project, " + figure.symbol() + " takes one year at a time.");
    }
    return Selection.byKeys(
        figure, keys, figure.table(), year -> shape.years.indexOf(year.shown()));
  }

  @Override
  public Project project() {
    return project;
  }

  @Override
  public boolean admits(WhatIfArgument whatIf, Variable variable, Cell value) {
    return !value.isBlank();
  }

  /** One that is about tables of which the call says nothing has no bearing on it. */
  @Override
  public boolean isBoundBy(Variable requirement, Set<Variable> changed) {
    Set<Table> tables = new HashSet<>();
    Set<Variable> read = new HashSet<>();
    follow(requirement, read, tables);
    return changed.stream()
        .anyMatch(
            variable ->
                read.contains(variable)
                    || (Symbols.isOfRows(variable) && tables.contains(variable.table())));
  }

  @Override
  public BadInputException reworded(BadInputException faults) {
    String year = shape.years.isEmpty() ? SOME_YEAR + "|" : "";
    String key = "(" + year + SOME_NAME + ")";
    String keys = key + "(, (" + SOME_NAME + "|\\d+\\b))*";
    return new BadInputException(
        faults.faults().stream()
            .map(
                fault ->
                    fault
                        .message()
                        .replaceAll(
                            "(?<=no row) for [\\w, ]+? "
                                + keys
                                + "| for "
                                + keys
                                + "|^For "
                                + keys
                                + ": ",
                            "")
                        .replace(", " + SOME_NAME, ""))
            .map(message -> new Fault("", message))
            .toList());
  }

  private static void follow(Variable variable, Set<Variable> read, Set<Table> tables) {
    if (read.add(variable)) {
      tables.add(variable.table());
      variable.formula().ifPresent(term -> term.reads(Table.class).forEach(tables::add));
      variable.formula().stream()
          .flatMap(Term::variables)
          .forEach(next -> follow(next, read, tables));
    }
  }

  private boolean isMadeUp(Variable key) {
    return shape.years.isEmpty() || !key.symbol().equals(Table.YEAR_KEY);
  }

  private List<List<String>> lines(Table table) {
    boolean yearly = table.keyNames().contains(Table.YEAR_KEY) && !shape.years.isEmpty();
    List<List<String>> lines = new ArrayList<>(List.of(table.keyNames()));
    for (String year : yearly ? shape.years : List.of(SOME_YEAR)) {
      lines.add(
          table.keys().stream()
              .map(key -> key.type().equals(Type.YEAR) ? year : anyValue(key))
              .toList());
    }
    return lines;
  }

  private static String anyValue(Variable key) {
    return key.type().isNumber()
        ? Numbers.plain(key.range().contains(1) ? 1 : key.range().low() + 1)
        : key.type().options().stream().findFirst().orElse(SOME_NAME);
  }

  private static Grid grid(String name, List<List<String>> lines) {
    return new Grid(
        name,
        "",
        IntStream.range(0, lines.size())
            .mapToObj(at -> new Grid.Line(at + 1, lines.get(at).stream().map(Cell::of).toList()))
            .toList(),
        (row, column) -> "",
        DecimalMark.POINT);
  }
}
