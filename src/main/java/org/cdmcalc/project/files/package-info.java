/** The way from a path to a project's tables, with the meter logs that they name. */
package org.cdmcalc.project.files;
