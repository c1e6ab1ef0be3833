package org.cdmcalc.jobs.functions;

import java.util.Set;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.text.Cell;

/** The project in the workbook's input sheets, as the start of a scenario. */
record WorkbookProject(Project project) implements Scenario.Base {
  @Override
  public boolean admits(WhatIfArgument whatIf, Variable variable, Cell value) {
    if (value.isBlank()) {
      throw whatIf.fault("The value is blank. A blank is never taken as zero.");
    }
    if (variable.symbol().equals(Table.FUEL_UNIT) || variable.symbol().equals(Table.DENSITY)) {
      throw whatIf.fault("The sheet's other values are converted by it. Change it in the sheet.");
    }
    return true;
  }

  @Override
  public boolean isBoundBy(Variable requirement, Set<Variable> changed) {
    return true;
  }

  @Override
  public BadInputException reworded(BadInputException faults) {
    return faults;
  }
}
