/** A result itself, for a terminal and as JSON. */
package org.cdmcalc.analysis.result;
