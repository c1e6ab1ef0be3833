/** The commands. They read arguments and print, and hold no logic. */
package org.cdmcalc.cli;
