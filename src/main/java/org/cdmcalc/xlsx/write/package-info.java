/** Writes a new workbook: its sheets, styles and charts. */
package org.cdmcalc.xlsx.write;
