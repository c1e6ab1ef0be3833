/**
 * The spreadsheet functions: which there are, what their arguments mean, and how a batch of calls
 * is answered. It knows no HTTP.
 */
package org.cdmcalc.jobs.functions;
