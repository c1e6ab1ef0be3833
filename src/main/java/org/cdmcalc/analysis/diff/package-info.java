/**
 * What differs between two catalogues or two projects, and what each difference does to the result.
 */
package org.cdmcalc.analysis.diff;
