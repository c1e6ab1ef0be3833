package org.cdmcalc.catalogue.syntax;

import java.util.Optional;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Remark;

/**
 * The first line of a catalogue file.
 *
 * @param kind methodology, tool or library
 * @param version empty for a library
 * @param onlyWhenNamed whether a project that names no version passes over this one
 * @param laterVersion one that is known to exist, but whose text is not at hand
 */
public record Header(
    String kind,
    String id,
    String version,
    String title,
    boolean onlyWhenNamed,
    Optional<LaterVersion> laterVersion) {
  /** A version's number, and where it is known from. */
  public record LaterVersion(String version, String source) {}

  /** After a tool's id, it makes the parameter by which a project picks the tool's version. */
  public static final String VERSION_ENDING = "_version";

  public boolean isLibrary() {
    return kind.equals("library");
  }

  /** Such as {@code MY01_version}. */
  public String versionParameter() {
    return id + VERSION_ENDING;
  }

  /** Says that there is a later version which cannot be computed, if there is one. */
  public Optional<String> laterVersionNote() {
    return laterVersionRemark().map(Remark::text);
  }

  public Optional<Remark> laterVersionRemark() {
    return laterVersion.map(
        later ->
            new Remark(
                Message.of(id + " has a later version, " + later.version)
                    .plusAdvice(
                        ", whose text is not at hand, so cdmcalc cannot compute it. Source: "
                            + later.source)
                    .sentence(),
                id));
  }

  /** Such as {@code MY01 1.0}. */
  public String label() {
    return version.isEmpty() ? id : id + " " + version;
  }
}
