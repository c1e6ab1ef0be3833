/** The project that a map finds in someone else's workbook. */
package org.cdmcalc.workbook.mapped;
