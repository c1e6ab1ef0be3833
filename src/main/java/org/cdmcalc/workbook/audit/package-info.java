/** Recomputes a workbook and lists the cells that disagree. */
package org.cdmcalc.workbook.audit;
