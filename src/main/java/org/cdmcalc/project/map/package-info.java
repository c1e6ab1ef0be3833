/** Maps, which say where the values are in someone else's workbook. */
package org.cdmcalc.project.map;
