/** The zip file that a workbook is, and the XML parts in it. */
package org.cdmcalc.xlsx.parts;
