/** Tables and paragraphs for a terminal, and JSON. */
package org.cdmcalc.render.text;
