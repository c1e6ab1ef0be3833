/** Binds what a file holds to a methodology: names, units, ranges and keys. */
package org.cdmcalc.project;
