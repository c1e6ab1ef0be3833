/**
 * Units of measure, with CO2, methane, carbon and fuel kept apart.
 *
 * <p>Indriya is not used. Its dimensions are those of SI, in which all four are one mass, and the
 * checker needs a new dimension for each table's fuel unit and a one-way relation from tCO2 to
 * tCO2e.
 */
package org.cdmcalc.catalogue.units;
