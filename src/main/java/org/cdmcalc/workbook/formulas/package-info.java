/** Prints the catalogue's formulas as Excel formulas. */
package org.cdmcalc.workbook.formulas;
