package org.cdmcalc.jobs.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.ChangedValue;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;

/** Works out which rows a call's what-ifs change, and reads their values. */
final class ScenarioBuilder {
  private final Scenario scenario;
  private final Selection selection;
  private final RowFinder finder;
  private final int dayOffset;

  ScenarioBuilder(Scenario.Base base, Selection selection, RowFinder finder, int dayOffset) {
    this.scenario = new Scenario(base, new HashMap<>());
    this.selection = selection;
    this.finder = finder;
    this.dayOffset = dayOffset;
  }

  /** {@code inputs} has the variable that each what-if names. */
  Scenario build(List<WhatIfArgument> whatIfs, List<Variable> inputs) {
    List<Fault> faults = new ArrayList<>();
    // A fuel's unit and density come first, since other values are converted by them.
    for (boolean perFuel : new boolean[] {false, true}) {
      for (int at = 0; at < whatIfs.size(); at++) {
        if (perFuel == (inputs.get(at).type().unit().fuelExponent() != 0)) {
          try {
            add(
                whatIfs.get(at),
                inputs.get(at),
                perFuel ? scenario.project() : scenario.base().project());
          } catch (BadInputException e) {
            faults.addAll(e.faults());
          }
        }
      }
    }
    Faults.throwIfAny(faults);
    return scenario;
  }

  private void add(WhatIfArgument whatIf, Variable variable, Project project) {
    List<Integer> asked = selection.rows();
    boolean oneValue = whatIf.values().size() == 1;
    if (!oneValue && whatIf.values().size() != asked.size()) {
      throw whatIf.fault(
          "Give one value, or one for each of the "
              + asked.size()
              + " asked for, but not "
              + whatIf.values().size()
              + ".");
    }
    Map<Integer, Object> values = new HashMap<>();
    for (int at = 0; at < asked.size(); at++) {
      Cell cell = whatIf.values().get(oneValue ? 0 : at);
      if (asked.get(at) == Selection.NONE || !scenario.base().admits(whatIf, variable, cell)) {
        continue;
      }
      for (int row : rows(whatIf, variable.table(), asked.get(at))) {
        Object value = read(whatIf, variable, project, row, cell);
        if (!values.computeIfAbsent(row, unused -> value).equals(value)) {
          throw whatIf.fault("These values are all for one input. Give one value.");
        }
      }
    }
    values.forEach(
        (row, value) -> {
          if (scenario
                  .changes()
                  .computeIfAbsent(variable, unused -> new HashMap<>())
                  .put(row, value)
              != null) {
            throw whatIf.fault("It is given twice.");
          }
        });
  }

  /** The rows of an input's table that a what-if changes for one of the rows asked for. */
  private int[] rows(WhatIfArgument whatIf, Table table, int asked) {
    Project project = scenario.base().project();
    Rows rows = project.rows(table);
    String keys = whatIf.keys();
    int named = keys.isEmpty() ? -1 : finder.find(rows, keys);
    if (named >= 0) {
      return new int[] {named};
    }
    int[] matching =
        Arrays.stream(project.matches(selection.table(), table)[asked])
            .filter(row -> keys.isEmpty() || RowFinder.endsWith(rows, row, keys))
            .toArray();
    if (matching.length == 0) {
      throw whatIf.fault(
          table.isParameters()
              ? "It has one value for the whole project. Leave the brackets out."
              : "The table " + table + " has no such row. " + RowFinder.choices(rows));
    }
    if (matching.length > 1 && !table.isYears()) {
      throw whatIf.fault(
          "Say which row of "
              + table
              + " is meant, as in "
              + whatIf.symbol()
              + "["
              + rows.label(matching[0])
              + "].");
    }
    return matching;
  }

  /** An argument comes without its cell's format, which is what tells a date or a percentage. */
  private Object read(
      WhatIfArgument whatIf, Variable variable, Project project, int row, Cell cell) {
    boolean bare = cell.kind() == Cell.Kind.NUMBER;
    if (bare && whatIf.unit().equals("%") && cell.number() != 0 && Math.abs(cell.number()) <= 1) {
      throw whatIf.fault(
          "This could be "
              + cell.shown()
              + "% or "
              + Numbers.plain(cell.number() * 100)
              + "%. Give it as a fraction or a percentage, and leave the unit blank.");
    }
    boolean day =
        cell.kind() == Cell.Kind.DATE
            || (bare
                && variable.type().kind() == Type.Kind.DATE
                && !Dates.mayBeYear(cell.number()));
    try {
      return ChangedValue.read(
          project,
          variable,
          row,
          day ? new Cell(Cell.Kind.DATE, cell.number() + dayOffset, "") : cell,
          whatIf.unit());
    } catch (BadValueException e) {
      throw whatIf.fault(e.problem());
    }
  }
}
