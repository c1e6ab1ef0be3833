/** Rebuilds cdmcalc's sheets inside a user's workbook, and keeps what the user added. */
package org.cdmcalc.workbook.regenerate;
