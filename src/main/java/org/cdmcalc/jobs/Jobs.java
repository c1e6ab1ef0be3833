package org.cdmcalc.jobs;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.show.DiffJson;
import org.cdmcalc.analysis.diff.show.DiffText;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.Lint;
import org.cdmcalc.catalogue.print.CatalogueText;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.map.DraftMap;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.meters.Readings;
import org.cdmcalc.project.meters.Sample;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.workbook.audit.Audit;
import org.cdmcalc.workbook.fill.Filling;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.workbook.regenerate.Portfolio;
import org.cdmcalc.workbook.regenerate.Regenerated;
import org.cdmcalc.workbook.regenerate.Regeneration;
import org.cdmcalc.workbook.regenerate.Target;
import org.cdmcalc.xlsx.write.WarmUp;
import org.jspecify.annotations.Nullable;

/** What can be asked of a catalogue and a user's files. Threads may share it. */
public record Jobs(Catalogue catalogue) {
  /** With the built-in catalogue. */
  public static Jobs create() {
    return new Jobs(Catalogue.builtIn());
  }

  /** With the catalogue files of a folder added. */
  public Jobs withFormulas(Path folder) {
    return new Jobs(catalogue.withFolder(folder));
  }

  /** Lets a process that will write a workbook load what that needs, while it reads the project. */
  public static void expectWorkbook() {
    WarmUp.start();
  }

  /** Lets a service load what the page's first requests will need, on another thread. */
  public void expectRequests() {
    WarmUp.startAfter(() -> overview(Examples.first()));
  }

  public ComputedProject compute(ProjectSource source) {
    return new ComputedProject(source.run(source.open(catalogue)), source);
  }

  public ComputedProject compute(Path project) {
    return compute(new ProjectSource.Saved(project));
  }

  /** Computes a project, and writes its workbook if there is an output. */
  public Reply run(ProjectSource source, @Nullable Path output, boolean coloured) {
    ComputedProject computed = compute(source);
    List<String> messages = output == null ? List.of() : computed.writeWorkbook(output);
    return computed.figures(coloured).saying(messages).wrote(output);
  }

  /** What the page and the task pane show, as JSON. */
  public String overview(ProjectSource source) {
    return Overview.of(source, source.open(catalogue));
  }

  /** A file that is already there may be a filled template, so it is replaced only on request. */
  public Reply template(String reference, @Nullable Path output, boolean replace) {
    PeriodJobs.Answer template = start().template(reference);
    Path file = output != null ? output : Path.of(template.fileName());
    template.writeNew(file, replace);
    return template
        .reply()
        .saying(List.of("Wrote " + file + ". Fill it in, then give it to: cdmcalc run"));
  }

  public StartJobs start() {
    return new StartJobs(this);
  }

  public PeriodJobs periods() {
    return new PeriodJobs(this);
  }

  public SentJobs sent() {
    return new SentJobs(catalogue);
  }

  public Reply list() {
    return Reply.of(CatalogueText.list(catalogue), false);
  }

  public Reply show(String reference, @Nullable String symbol) {
    Methodology methodology = catalogue.load(reference);
    return Reply.of(
        symbol == null ? CatalogueText.show(methodology) : CatalogueText.show(methodology, symbol),
        false);
  }

  /** With no files, it checks the whole catalogue. */
  public Reply lint(List<Path> files) {
    Lint.Passed passed = Lint.check(catalogue, files);
    int checked = passed.files();
    return Reply.of(checked + (checked == 1 ? " file is" : " files are") + " in order.\n", false)
        .saying(passed.warnings().stream().map(warning -> "Warning: " + warning).toList());
  }

  /** Each side is {@code ID@VERSION}, a catalogue file or a project. */
  public Reply diff(
      String before,
      String after,
      @Nullable Path project,
      @Nullable Path output,
      boolean coloured) {
    Diff diff = DiffFiles.compare(catalogue, before, after, project);
    if (output != null) {
      DiffFiles.write(diff, List.of(before, after, Objects.toString(project, before)), output);
    }
    return Reply.of(
            () -> DiffText.of(diff, coloured), () -> DiffJson.of(diff), !diff.changes().isEmpty())
        .wrote(output);
  }

  /** Takes workbooks, and folders of them. An empty version leaves each its own. */
  public Reply regenerate(
      List<Path> projects, List<String> versions, Path output, PrintWriter progress) {
    Target target = Target.of(catalogue, versions);
    if (projects.size() == 1 && !Files.isDirectory(projects.get(0)) && !Files.isDirectory(output)) {
      Regenerated done = Regeneration.run(projects.get(0), target, output);
      return Reply.of(done.text(), done.needsAttention()).wrote(output);
    }
    Portfolio portfolio = Portfolio.regenerate(projects, target, output, progress);
    return Reply.of(portfolio.text(), portfolio.needsAttention())
        .saying(portfolio.faults().stream().map(Fault::toString).toList())
        .saying(
            List.of(
                "Workbooks written: "
                    + portfolio.written()
                    + ". The details are in "
                    + portfolio.summary()));
  }

  /** cdmcalc's own workbooks need no map. */
  public Reply audit(Path workbook, @Nullable Path map) {
    return audit(catalogue, WorkbookFile.saved(workbook), map == null ? null : MapFile.read(map));
  }

  static Reply audit(Catalogue catalogue, WorkbookFile workbook, @Nullable MapFile map) {
    Audit audit = map == null ? Audit.of(catalogue, workbook) : Audit.of(catalogue, workbook, map);
    return Reply.of(audit::text, audit::json, !audit.agrees());
  }

  public Reply draftMap(
      Path workbook, String reference, List<String> sheets, @Nullable Path output) {
    String draft = draftMap(catalogue, WorkbookFile.saved(workbook), reference, sheets);
    if (output == null) {
      return Reply.of(draft, false);
    }
    DraftMap.write(draft, output);
    return Reply.of("", false)
        .saying(
            List.of("Wrote " + output + ". It is a guess: check every line before you use it."));
  }

  static String draftMap(
      Catalogue catalogue, WorkbookFile workbook, String reference, List<String> sheets) {
    Methodology methodology = catalogue.loadAsProject(reference);
    return DraftMap.of(
        workbook.cells(),
        workbook.place(),
        methodology,
        sheets,
        (map, book) -> new MappedProject(catalogue, map, book).computable());
  }

  public Reply fill(Path project, Path template, Path map, Filling.Choices choices, Path output) {
    MapFile cells = MapFile.read(map);
    ComputedProject computed = compute(project);
    List<String> remarks = Filling.write(computed.result(), template, cells, choices, output);
    return computed.figures().wrote(output).saying(remarks);
  }

  /** The settings bear the names of the columns of a project's table of logs. */
  public static Reply readings(List<Path> files, Map<String, String> settings, boolean monthly) {
    Readings readings = Readings.of(files, Settings.ofOptions(settings));
    return Reply.of(() -> readings.text(monthly), readings::json, false).saying(readings.remarks());
  }

  /** Checks a log's values, as a random sample, against the precision that the CDM asks. */
  public static Reply sample(List<Path> files, Map<String, String> settings) {
    Sample sample = Sample.of(files, Settings.ofOptions(settings));
    return Reply.of(sample::text, sample::json, !sample.passes());
  }
}
