/** Reads meter logs, which may be long, and gives their totals. */
package org.cdmcalc.project.meters;
