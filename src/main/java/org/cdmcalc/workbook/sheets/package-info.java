/** Writes the sheets of templates and result workbooks. */
package org.cdmcalc.workbook.sheets;
