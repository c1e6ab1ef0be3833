/** Writes a project into a copy of someone else's template. */
package org.cdmcalc.workbook.fill;
