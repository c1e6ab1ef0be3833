/** Finds catalogue files, links them, and checks their names, types and units. */
package org.cdmcalc.catalogue.load;
