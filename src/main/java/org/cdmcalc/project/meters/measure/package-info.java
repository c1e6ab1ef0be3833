/** What a log's numbers are: its settings, its units, and the heat that a flow carries. */
package org.cdmcalc.project.meters.measure;
