/** Typeset mathematics, for a page and for Word. */
package org.cdmcalc.render.math;
