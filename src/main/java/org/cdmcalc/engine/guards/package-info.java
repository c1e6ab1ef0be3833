/** Puts a guard's failure into words: the value, its range, its cells and the likely cause. */
package org.cdmcalc.engine.guards;
