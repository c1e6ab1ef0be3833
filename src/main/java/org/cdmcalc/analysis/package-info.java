/** Questions about a result, each with its own text, JSON and sheets. */
package org.cdmcalc.analysis;
