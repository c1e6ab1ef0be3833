/** Units of measure, with CO2, methane, carbon and fuel kept apart. */
package org.cdmcalc.catalogue.units;
