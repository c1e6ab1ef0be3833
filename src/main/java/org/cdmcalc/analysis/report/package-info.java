/** A run as the document that a design document or a monitoring report draws on. */
package org.cdmcalc.analysis.report;
