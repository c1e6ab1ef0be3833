/** Sums one meter's readings by period, and notes what is amiss in them. */
package org.cdmcalc.project.meters.sums;
