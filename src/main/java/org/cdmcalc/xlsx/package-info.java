/** Any workbook. It knows nothing of CDM. */
package org.cdmcalc.xlsx;
