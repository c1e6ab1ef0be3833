package org.cdmcalc.catalogue.syntax;

/**
 * The first line of a catalogue file.
 *
 * @param kind methodology, tool or library
 * @param version empty for a library
 * @param onlyWhenNamed whether a project that names no version passes over this one
 */
public record Header(String kind, String id, String version, String title, boolean onlyWhenNamed) {
  /** After a tool's id, it makes the parameter by which a project picks the tool's version. */
  public static final String VERSION_ENDING = "_version";

  public boolean isLibrary() {
    return kind.equals("library");
  }

  /** Such as {@code MY01_version}. */
  public String versionParameter() {
    return id + VERSION_ENDING;
  }

  /** Such as {@code MY01 1.0}. */
  public String label() {
    return version.isEmpty() ? id : id + " " + version;
  }
}
