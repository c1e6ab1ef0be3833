/** A project's answers to warnings, and the list of warnings that every output shows. */
package org.cdmcalc.project.warnings;
