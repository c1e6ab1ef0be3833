/** A diff for a terminal, and as JSON, a page or a workbook. */
package org.cdmcalc.analysis.diff.show;
