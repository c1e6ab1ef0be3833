package org.cdmcalc.catalogue.syntax;

/**
 * The first line of a catalogue file.
 *
 * @param kind methodology, tool or library
 * @param version empty for a library
 */
public record Header(String kind, String id, String version, String title) {
  public boolean isLibrary() {
    return kind.equals("library");
  }

  /** Such as {@code MY01 1.0}. */
  public String label() {
    return version.isEmpty() ? id : id + " " + version;
  }
}
