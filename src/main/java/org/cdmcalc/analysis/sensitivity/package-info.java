/** How firm a result is: each input varied alone, break-even values, and a Monte Carlo run. */
package org.cdmcalc.analysis.sensitivity;
