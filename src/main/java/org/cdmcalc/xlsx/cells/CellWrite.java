package org.cdmcalc.xlsx.cells;

import org.cdmcalc.text.Cell;

/**
 * What to put in a cell.
 *
 * @param value for a formula, the value to show until the sheet is calculated
 * @param formula without its equals sign, or empty
 */
public record CellWrite(Address at, Cell value, String formula) {}
