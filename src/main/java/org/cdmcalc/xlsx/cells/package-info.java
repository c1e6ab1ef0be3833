/** Reads and edits the cells and formulas of a workbook that exists. */
package org.cdmcalc.xlsx.cells;
