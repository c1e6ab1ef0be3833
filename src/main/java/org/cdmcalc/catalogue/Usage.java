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
    Term formula = variable.formula().orElse(Term.ZERO);
    formula.variables().toList().forEach(this::add);
    formula.reads(Table.class).forEach(this::add);
    formula.reads(DataTable.class).forEach(dataTables::add);
  }

  private void add(Table table) {
    if (tables.add(table)) {
      variables.addAll(table.keys());
      table.parents().forEach(this::add);
      table.projectedFrom().ifPresent(this::add);
    }
  }
}
