/** Which figures a project's workbook holds, and where each stands. */
package org.cdmcalc.workbook.layout;
