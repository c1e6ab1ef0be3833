/**
 * Evaluates a project. Arithmetic runs in exp4j, which no other package sees; rows, look-ups and
 * lazy branches run around it. May use {@code project}, {@code input}, {@code catalogue}, {@code
 * units}, {@code fault} and {@code text}.
 */
package org.cdmcalc.engine;
