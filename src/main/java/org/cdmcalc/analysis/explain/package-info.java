/** How a figure arose: the tree from it down to its inputs, as text and as JSON. */
package org.cdmcalc.analysis.explain;
