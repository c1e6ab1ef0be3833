package org.cdmcalc.jobs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Edition;
import org.cdmcalc.analysis.diff.show.DiffJson;
import org.cdmcalc.analysis.diff.show.DiffPage;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.render.document.DocumentJson;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.regenerate.Portfolio;
import org.cdmcalc.workbook.regenerate.Regenerated;
import org.cdmcalc.workbook.regenerate.Regeneration;
import org.cdmcalc.workbook.regenerate.Target;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.jspecify.annotations.Nullable;

/**
 * The jobs whose commands take paths, for files that came in a request. None opens another file.
 */
public record SentJobs(Catalogue catalogue) {
  /** A regenerated workbook, and what was done to it. */
  public record Rebuilt(Download workbook, Regenerated done) {
    public String json() {
      return done.json().with("file", workbook.json()).text();
    }
  }

  /** What two versions or two projects differ in. */
  public record Compared(Diff diff) {
    public String json() {
      return DiffJson.of(diff);
    }

    /** The document that {@code diff -o} writes, for a page to lay out. */
    public String documentJson() {
      return DocumentJson.of(DiffPage.of(diff));
    }

    /** The ending is .html or .xlsx. */
    public Download download(String ending) {
      return Download.of("comparison" + ending, DiffFiles.content(diff, ending));
    }
  }

  /** With no versions, it keeps its own. */
  public Rebuilt regenerate(SentFile workbook, List<String> versions) {
    return regenerate(workbook, Target.of(catalogue, versions));
  }

  private static Rebuilt regenerate(SentFile workbook, Target target) {
    return workbook.lend(
        file -> {
          var out = new ByteArrayOutputStream();
          Regenerated done = Regeneration.run(file, target, content -> content.writeTo(out));
          return new Rebuilt(new Download(workbook.stem("regenerated") + ending(file), out), done);
        });
  }

  /** cdmcalc's own workbooks need no map. */
  public Reply audit(SentFile workbook, @Nullable SentFile map) {
    return workbook.lend(file -> Jobs.audit(catalogue, file, map == null ? null : map.map()));
  }

  /** Each side is {@code ID[@VERSION]}. */
  public Compared diff(String before, String after, @Nullable RawProject project) {
    List<Edition> both = DiffFiles.both(before, after, name -> Edition.named(catalogue, name));
    return new Compared(
        project == null
            ? Diff.of(both.get(0), both.get(1))
            : Diff.of(both.get(0), both.get(1), project));
  }

  public Compared diff(SentFile before, SentFile after) {
    List<RawProject> both = DiffFiles.both(before, after, SentFile::tables);
    return new Compared(Diff.of(catalogue, both.get(0), both.get(1)));
  }

  /**
   * A zip of what {@code regenerate} writes into a folder. Files that have one name are told apart
   * by a number, even where capitals do not count.
   */
  public Download portfolio(List<SentFile> workbooks, List<String> versions) {
    Target target = Target.of(catalogue, versions);
    Set<String> taken =
        new HashSet<>(Set.of(Portfolio.SUMMARY.replace(DocumentFiles.WORKBOOK, "")));
    List<Download> files = new ArrayList<>();
    List<Portfolio.Entry> entries = new ArrayList<>();
    for (SentFile sent : workbooks) {
      String stem = sent.stem("workbook");
      for (int number = 2; !taken.add(Words.fold(stem)); number++) {
        stem = sent.stem("workbook") + " (" + number + ")";
      }
      SentFile workbook = sent.renamed(stem);
      Supplier<Regenerated> job =
          () -> {
            Rebuilt rebuilt = regenerate(workbook, target);
            files.add(rebuilt.workbook);
            return rebuilt.done;
          };
      entries.add(Portfolio.Entry.of(workbook.name(), workbook.name(), job));
    }
    files.add(Download.of(Portfolio.SUMMARY, Portfolio.summaryOf(entries)));
    return Download.of(
        "regenerated.zip",
        out -> {
          try (var zip = new ZipOutputStream(out)) {
            for (Download file : files) {
              zip.putNextEntry(new ZipEntry(file.name()));
              file.content().writeTo(zip);
            }
          }
        });
  }

  /** The workbook of live formulas, with any macros, and what could not be kept as it was. */
  public String resultJson(SentFile project) {
    ComputedProject computed = new Jobs(catalogue).compute(project.named().source());
    String ending = project.isJson() ? DocumentFiles.WORKBOOK : project.lend(SentJobs::ending);
    boolean macros = !ending.equals(DocumentFiles.WORKBOOK);
    List<String> remarks = new ArrayList<>();
    return Download.of(
            project.nameFor("result" + ending),
            out -> remarks.addAll(computed.writeWorkbook(macros, out)))
        .jsonWith(Map.of("Your own work in the new workbook", remarks));
  }

  /** A guess at the map of anyone's workbook. */
  public Download draftMap(SentFile workbook, String reference) {
    String draft = workbook.lend(file -> Jobs.draftMap(catalogue, file, reference, List.of()));
    return Download.of(
        workbook.nameFor("map.txt"), out -> out.write(draft.getBytes(StandardCharsets.UTF_8)));
  }

  /** By the content, since Excel refuses a workbook whose name does not fit that. */
  private static String ending(WorkbookFile file) throws IOException {
    try (Archive archive = Archive.open(file.path(), file.place())) {
      return WorkbookXml.of(Parts.streamed(archive)).mayHaveMacros()
          ? ".xlsm"
          : DocumentFiles.WORKBOOK;
    }
  }
}
