package org.cdmcalc.catalogue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the results and conditions depend on, over all branches. */
public final class Usage {
  private final Table parameters;
  private final Set<Variable> variables = new HashSet<>();
  private final Set<Table> tables = new HashSet<>();
  private final Set<DataTable> dataTables = new HashSet<>();

  public Usage(Table parameters, List<Variable> roots) {
    this.parameters = parameters;
    add(parameters);
    roots.forEach(this::add);
  }

  public boolean includes(Variable variable) {
    return variables.contains(variable);
  }

  boolean includes(Table table) {
    return tables.contains(table);
  }

  boolean includes(DataTable table) {
    return dataTables.contains(table);
  }

  public void add(Variable variable) {
    if (!variables.add(variable)) {
      return;
    }
    add(variable.table());
    if (variable.type().unit().fuelExponent() != 0) {
      variable
          .table()
          .fuelUnit(parameters)
          .ifPresent(
              fuelUnit -> {
                add(fuelUnit);
                fuelUnit.table().variable(Table.DENSITY).ifPresent(this::add);
              });
    }
    add(variable.formula().orElse(Term.ZERO));
  }

  /** One plain pass, since every run waits for this. */
  private void add(Term term) {
    if (term instanceof Term.Reading reading) {
      add(reading.variable());
    } else if (term instanceof Term.Aggregate aggregate) {
      add(aggregate.table());
    } else if (term instanceof Term.DataLookup lookup) {
      dataTables.add(lookup.table());
    }
    for (Term part : term.parts()) {
      add(part);
    }
  }

  private void add(Table table) {
    if (tables.add(table)) {
      variables.addAll(table.keys());
      table.parents().forEach(this::add);
      table.projectedFrom().ifPresent(this::add);
    }
  }
}
