/** Faults in what a user gave us, each with its place. */
package org.cdmcalc.fault;
