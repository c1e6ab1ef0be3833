/** Tells what the user typed on cdmcalc's sheets from what cdmcalc wrote there. */
package org.cdmcalc.workbook.authorship;
