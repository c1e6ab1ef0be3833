/** A document as a Word file. */
package org.cdmcalc.render.word;
