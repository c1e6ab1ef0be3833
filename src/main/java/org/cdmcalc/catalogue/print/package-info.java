/** A methodology for people to read: in a terminal, in the manual, and typeset. */
package org.cdmcalc.catalogue.print;
