/** Parses catalogue files into trees, without looking names up. */
package org.cdmcalc.catalogue.syntax;
