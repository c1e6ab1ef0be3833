/**
 * Evaluates a project. Arithmetic runs in exp4j, which no other package sees; rows, look-ups and
 * lazy branches run around it.
 */
package org.cdmcalc.engine;
