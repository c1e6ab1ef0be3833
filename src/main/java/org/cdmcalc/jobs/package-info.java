/** What a user can ask for, once, for the commands, the service and the Java API alike. */
package org.cdmcalc.jobs;
