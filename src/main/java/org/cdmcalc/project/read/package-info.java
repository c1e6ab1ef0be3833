/** Reads a workbook, a folder of CSV files or JSON, as tables that are not yet typed. */
package org.cdmcalc.project.read;
