package org.cdmcalc.workbook.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.workbook.mapped.MappedProject;

/** What an audit found. */
public final class Audit {
  private static final int MOST_LISTED = 200;

  private final String subject;
  private final List<String> agreed;
  private final List<Disagreement> findings;
  private final WarningList warnings;
  private final List<String> remarks;

  Audit(
      String subject,
      List<String> agreed,
      List<Disagreement> findings,
      WarningList warnings,
      List<String> remarks) {
    this.warnings = warnings;
    this.subject = subject;
    this.agreed = agreed;
    this.findings =
        findings.stream()
            .sorted(Comparator.comparing(Disagreement::kind).thenComparing(Disagreement::depth))
            .toList();
    this.remarks = remarks;
  }

  /** Compares the results that a map names with cdmcalc's. */
  public static Audit of(Catalogue catalogue, WorkbookFile workbook, MapFile map) {
    return new MappedAudit(new MappedProject(catalogue, map, workbook.cells()), map).run();
  }

  /** Compares every formula and value in a workbook of cdmcalc's with what its inputs give now. */
  public static Audit of(Catalogue catalogue, WorkbookFile workbook) {
    return OwnAudit.run(catalogue, workbook);
  }

  public boolean agrees() {
    return findings.isEmpty();
  }

  public String text() {
    var text = new StringBuilder(subject + "\n");
    for (Disagreement.Kind kind : Disagreement.Kind.values()) {
      section(
          text,
          kind.heading,
          findings.stream()
              .filter(finding -> finding.kind() == kind)
              .map(finding -> finding.place() + ": " + finding.message())
              .toList(),
          Integer.MAX_VALUE);
    }
    section(text, "These agree", agreed, MOST_LISTED);
    section(text, "Warnings", warnings.texts(), MOST_LISTED);
    section(text, "Notes", remarks, MOST_LISTED);
    return text
        + "\n"
        + (warnings.openIds().isEmpty()
            ? ""
            : "Open warnings: " + warnings.openIds().size() + ".\n")
        + (agrees() ? "Everything agrees." : "Disagreements: " + findings.size() + ".")
        + "\n";
  }

  /** docs/service.md describes it. */
  public String json() {
    return new JsonObject()
        .with("subject", subject)
        .with("agrees", agrees())
        .withEach(
            "disagreements",
            findings,
            finding ->
                new JsonObject()
                    .with("kind", finding.kind().name().toLowerCase(Locale.ROOT))
                    .with("place", finding.place())
                    .with("message", finding.message()))
        .with("agreed", agreed)
        .with("warnings", warnings.texts())
        .with("notes", remarks)
        .text();
  }

  private static void section(StringBuilder text, String heading, List<String> lines, int most) {
    if (!lines.isEmpty()) {
      text.append('\n').append(heading).append(":\n");
      lines.stream().limit(most).forEach(line -> text.append("  ").append(line).append('\n'));
      text.append(lines.size() > most ? "  and " + (lines.size() - most) + " more\n" : "");
    }
  }
}
