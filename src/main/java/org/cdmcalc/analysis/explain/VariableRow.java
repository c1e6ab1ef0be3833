package org.cdmcalc.analysis.explain;

import org.cdmcalc.catalogue.Variable;

/** A variable in one row of its table. */
public record VariableRow(Variable variable, int row) {}
