/** Rules for amounts that come by the month, wherever the months come from. */
package org.cdmcalc.project.months;
