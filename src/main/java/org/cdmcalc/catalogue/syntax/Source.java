package org.cdmcalc.catalogue.syntax;

/**
 * The text of a catalogue file.
 *
 * @param name what messages call the file
 */
public record Source(String name, String text) {}
