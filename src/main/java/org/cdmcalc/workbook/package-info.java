/** A project as a workbook of live formulas. */
package org.cdmcalc.workbook;
