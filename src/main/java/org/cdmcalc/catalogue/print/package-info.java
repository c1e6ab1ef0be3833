/** A methodology for people to read: in a terminal, and typeset. */
package org.cdmcalc.catalogue.print;
