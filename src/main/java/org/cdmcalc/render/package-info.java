/** Output for people to read. It knows nothing of CDM. */
package org.cdmcalc.render;
