package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Document;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Puts a report together. A caller adds sections of its own with {@link Document#plus}. */
public final class Report {
  private final Result result;
  private final Methodology methodology;
  private final List<Note> notes;
  private final WarningList warnings;
  private final List<Block> blocks = new ArrayList<>();

  private Report(Result result) {
    this.result = result;
    this.methodology = result.methodology();
    this.notes = result.notes();
    this.warnings = result.warnings();
  }

  /** The year is the one whose values are put into the equations, or null for the first. */
  public static Document of(Result result, @Nullable Integer year) {
    var report = new Report(result);
    var figures = new ShownValues(result, new Evaluation(result.project()));
    var equations = new EquationSection(figures, yearRow(result, year), report.blocks);
    new SummarySection(figures, report.blocks).write();
    report.checks();
    equations.write();
    new DataSection(figures, report.blocks).write();
    report.assumptions();
    report.versions();
    Methodology methodology = result.methodology();
    String title = result.project().title();
    return new Document(
        title.isEmpty() ? "Calculation report" : title,
        methodology.label() + ": " + methodology.title(),
        report.blocks);
  }

  private static int yearRow(Result result, @Nullable Integer year) {
    if (year == null) {
      return 0;
    }
    return result
        .methodology()
        .years()
        .map(years -> result.project().rows(years).find(year.toString()))
        .filter(row -> row >= 0)
        .orElseThrow(
            () ->
                new BadInputException(
                    result.project().place(), "This project has no year " + year + "."));
  }

  private void checks() {
    List<List<Prose>> rows = new ArrayList<>();
    rows.add(Stream.of("Check", "What must hold", "Outcome").map(Prose::of).toList());
    result.checks().stream()
        .collect(Collectors.groupingBy(Verdict::condition, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (check, verdicts) ->
                rows.add(
                    List.of(
                        Prose.of(check.symbol()),
                        Prose.of(Words.sentence(check.description()))
                            .plus(" " + check.citation(), Style.QUIET),
                        outcomes(check, verdicts))));
    if (rows.size() > 1) {
      blocks.add(new Block.Heading(1, "Checks"));
      blocks.add(new Grid(Grid.Layout.COLUMNS, rows, column -> false));
    }
  }

  /** Years with the same outcome share a line. */
  private Prose outcomes(Variable check, List<Verdict> verdicts) {
    Rows rows = result.project().rows(check.table());
    Map<String, List<Verdict>> alike =
        verdicts.stream()
            .collect(
                Collectors.groupingBy(
                    verdict -> verdict.outcome() + verdict.message(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Prose all = Prose.of("");
    for (List<Verdict> same : alike.values()) {
      Verdict first = same.get(0);
      String years =
          check.table().isParameters()
              ? ""
              : same.size() == rows.size() && rows.size() > 1
                  ? " in every year"
                  : same.stream()
                      .map(verdict -> rows.label(verdict.row()))
                      .collect(Collectors.joining(", ", " in ", ""));
      all =
          all.plus(all.runs().isEmpty() ? "" : "\n")
              .plus(
                  first.outcome().label() + years,
                  first.outcome() == Outcome.FAIL ? Style.ALERT : Style.STRONG)
              .plus(
                  first
                      .message()
                      .replace(Words.sentence(check.description()), ".")
                      .replace(". Not decided:", ":"),
                  Style.QUIET);
    }
    return all;
  }

  private void assumptions() {
    blocks.add(new Block.Heading(1, "Defaults and readings"));
    list("Defaults used", Note.Kind.DEFAULT, "No default was used.");
    list("Given, not computed", Note.Kind.GIVEN, "");
    list("Notes on the inputs", Note.Kind.REMARK, "");
    Map<String, Set<String>> readings = new LinkedHashMap<>();
    for (Variable variable : methodology.variables()) {
      for (String note : bearsOnTheRun(variable) ? variable.notes() : List.<String>of()) {
        readings.computeIfAbsent(note, unused -> new LinkedHashSet<>()).add(variable.symbol());
      }
    }
    if (!readings.isEmpty()) {
      List<List<String>> rows = new ArrayList<>(List.of(List.of("Symbol", "Reading")));
      readings.forEach((note, symbols) -> rows.add(List.of(String.join("\n", symbols), note)));
      blocks.add(new Block.Heading(2, "How the texts were read"));
      blocks.add(Grid.of(Grid.Layout.COLUMNS, rows, column -> false));
    }
  }

  private boolean bearsOnTheRun(Variable variable) {
    return switch (variable.role()) {
      case CHECK -> result.checks().stream().anyMatch(check -> check.condition() == variable);
      case WARNING ->
          warnings.all().stream().anyMatch(warning -> warning.id().equals(variable.symbol()));
      default -> result.isTouched(variable);
    };
  }

  private void list(String title, Note.Kind kind, String ifNone) {
    List<String> texts =
        notes.stream().filter(note -> note.kind() == kind).map(Note::text).toList();
    if (!texts.isEmpty() || !ifNone.isEmpty()) {
      blocks.add(new Block.Heading(2, title));
      (texts.isEmpty() ? List.of(ifNone) : texts)
          .forEach(text -> blocks.add(Block.Paragraph.of(text)));
    }
  }

  private void versions() {
    Methodology.Provenance made = methodology.provenance();
    List<List<String>> rows = new ArrayList<>();
    Stream.concat(Stream.of(made.header()), made.tools().stream())
        .forEach(
            header ->
                rows.add(
                    List.of(
                        WordUtils.capitalize(header.kind()),
                        header.label() + ": " + header.title())));
    rows.add(List.of("Catalogue, SHA-256", made.hash()));
    rows.add(
        List.of(
            "Program",
            "cdmcalc "
                + Objects.requireNonNullElse(
                    Report.class.getPackage().getImplementationVersion(), "(not packaged)")));
    // A report is handed on, and a user's folders are no business of its readers.
    rows.add(List.of("Inputs", result.project().place().replaceFirst("^.*[/\\\\](?=.)", "")));
    blocks.add(new Block.Heading(1, "Versions"));
    blocks.add(Grid.of(Grid.Layout.CARD, rows, column -> false));
    made.notes().forEach(note -> blocks.add(Block.Paragraph.of(note)));
  }
}
