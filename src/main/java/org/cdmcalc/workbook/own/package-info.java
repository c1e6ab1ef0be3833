/**
 * Finds its way in a workbook of cdmcalc's by the labels in it, since rows and columns move from
 * one making to the next.
 */
package org.cdmcalc.workbook.own;
