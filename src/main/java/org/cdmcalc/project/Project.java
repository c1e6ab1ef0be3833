package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.months.InputCell;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.Months;
import org.cdmcalc.project.months.Part;
import org.cdmcalc.project.months.PropertyLimits;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Warning;
import org.jspecify.annotations.Nullable;

/** A user's inputs, bound to a methodology. It is never changed. */
public final class Project {
  private final Methodology methodology;
  private final String place;
  private final String title;
  private final List<Rows> tables;
  private final BindingMessages findings;
  private final Months months;
  private final Explanations explanations;
  private final Map<List<Table>, int[][]> matches;

  Project(
      Methodology methodology,
      String place,
      String title,
      List<Rows> tables,
      Months months,
      Explanations explanations,
      BindingMessages findings) {
    this.explanations = explanations;
    this.title = title;
    this.methodology = methodology;
    this.place = place;
    this.tables = List.copyOf(tables);
    this.months = months;
    this.findings = findings;
    this.matches = new ConcurrentHashMap<>();
  }

  private Project(Project other, List<Rows> tables, Months months) {
    methodology = other.methodology;
    place = other.place;
    title = other.title;
    findings = other.findings;
    explanations = other.explanations;
    matches = other.matches;
    this.tables = tables;
    this.months = months;
  }

  /** A project with nothing filled in, as a template shows. */
  public static Project blank(Methodology methodology) {
    return Binder.blank(methodology);
  }

  public Methodology methodology() {
    return methodology;
  }

  /** The file or folder that it came from. */
  public String place() {
    return place;
  }

  /** What the user calls it, in the parameter {@code project}, or empty. */
  public String title() {
    return title;
  }

  public Rows rows(Table table) {
    return tables.get(table.id());
  }

  /** The year in a row of the table of years. */
  public int year(int row) {
    Table years = methodology.years().orElseThrow();
    return Objects.requireNonNull(rows(years).year(row));
  }

  /** Its monthly rows, typed or from meter logs, and the yearly values that they give. */
  public Months months() {
    return months;
  }

  public Explanations explanations() {
    return explanations;
  }

  /**
   * A what-if: the same project with other values for a variable that is not a key. Each is as
   * {@link Rows#given} returns it, in the declared unit, with null for a blank. Ranges are not
   * checked.
   */
  public Project with(Variable variable, IntFunction<@Nullable Object> valueByRow) {
    Rows rows = rows(variable.table());
    var column = new Column(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      Object value = valueByRow.apply(row);
      if (value != null) {
        column.set(row, Value.from(value));
      }
    }
    List<Rows> changed = new ArrayList<>(tables);
    changed.set(variable.table().id(), new Rows(rows, variable, column));
    return new Project(this, changed, months.without(variable));
  }

  /** A what-if in which each property that months give has the value of one of its parts. */
  public Project withPropertiesOfPart(int index) {
    Map<Variable, Column> columns = new HashMap<>();
    for (MonthlyValue value : months.used()) {
      if (!value.isAmount()
          && index < value.parts().size()
          && value.parts().get(index).hasValue()) {
        Part part = value.parts().get(index);
        Column column =
            columns.computeIfAbsent(
                value.variable(),
                property -> Objects.requireNonNull(rows(property.table()).column(property)).copy());
        column.set(value.cell().row(), Value.of(part.declared()));
        column.locate(
            value.cell().row(),
            new Column.Elsewhere(value.subject().sheet() + ", " + part.row().label(), ""));
      }
    }
    return with(columns);
  }

  private Project with(Map<Variable, Column> columns) {
    List<Rows> changed = new ArrayList<>(tables);
    columns.forEach(
        (variable, column) ->
            changed.set(
                variable.table().id(),
                new Rows(changed.get(variable.table().id()), variable, column)));
    return new Project(this, changed, months);
  }

  /** The same project, with what only a computation can say of its months. */
  public Project withJudgedMonths(Map<InputCell, PropertyLimits> limits, List<Warning> more) {
    BindingMessages all = findings.copy();
    all.warnings().addAll(more);
    return new Project(
        methodology, place, title, tables, months.withLimits(limits), explanations, all);
  }

  /** What could not be bound. The engine adds what is missing, so that all is reported at once. */
  public List<Fault> faults() {
    return Stream.concat(findings.faults().stream(), findings.lacks().stream()).toList();
  }

  /** Whether all that was given can be used. Any faults are then just missing monthly values. */
  public boolean isUsable() {
    return findings.faults().isEmpty();
  }

  /**
   * The first fault of each variable whose name is newer than release 0.1.0, so that an older
   * project may use it for something of its own.
   */
  public Map<Variable, Fault> strays() {
    return Map.copyOf(findings.strays());
  }

  /** A what-if with the strays as another binding of the same files has them: given but unknown. */
  public Project withStraysOf(Project other) {
    Map<Variable, Column> columns = new HashMap<>();
    for (Variable stray : other.strays().keySet()) {
      Optional.ofNullable(other.rows(stray.table()).column(stray))
          .ifPresent(column -> columns.put(stray, column));
    }
    return with(columns);
  }

  /** From reading and binding. A result has these and the engine's. */
  public List<Warning> warnings() {
    return List.copyOf(findings.warnings());
  }

  public List<Remark> remarks() {
    return List.copyOf(findings.remarks());
  }

  /** For each row of {@code outer}, the rows of {@code inner} that match it, in ascending order. */
  public int[][] matches(Table outer, Table inner) {
    return matches.computeIfAbsent(
        List.of(outer, inner), unused -> match(rows(outer), rows(inner)));
  }

  private int[][] match(Rows outer, Rows inner) {
    List<Table> shared = outer.table().sharedWith(inner.table());
    Map<Long, List<Integer>> groups = new HashMap<>();
    for (int row = 0; row < inner.size(); row++) {
      groups.computeIfAbsent(group(inner, row, shared), unused -> new ArrayList<>()).add(row);
    }
    Map<Long, int[]> packed = new HashMap<>();
    groups.forEach(
        (group, members) ->
            packed.put(group, members.stream().mapToInt(Integer::intValue).toArray()));
    return IntStream.range(0, outer.size())
        .mapToObj(row -> packed.getOrDefault(group(outer, row, shared), new int[0]))
        .toArray(int[][]::new);
  }

  private long group(Rows rows, int row, List<Table> shared) {
    long group = 0;
    for (Table table : shared) {
      group = group * rows(table).size() + rows.rowIn(table, row);
    }
    return group;
  }
}
