/** A checked methodology: its tables, variables and formulas. It is immutable. */
package org.cdmcalc.catalogue;
