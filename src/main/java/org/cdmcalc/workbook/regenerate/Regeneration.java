package org.cdmcalc.workbook.regenerate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SummaryLabels;
import org.cdmcalc.workbook.own.FreshWorkbook;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.BackgroundReading;
import org.cdmcalc.xlsx.parts.OtherFormats;
import org.jspecify.annotations.Nullable;

/** Regenerates one workbook. */
public final class Regeneration {
  /** The figure that is shown before and after. Without one of this name, all results are. */
  private static final String REDUCTIONS = "ER";

  private Regeneration() {}

  /** Writes the output whole or not at all. */
  public static Regenerated run(Path input, Target target, Path output) {
    String ending = input.toString().toLowerCase(Locale.ROOT).replaceFirst(".*\\.", ".");
    if (Files.exists(input) && !List.of(".xlsx", ".xlsm").contains(ending)) {
      if (Files.isRegularFile(input)) {
        OtherFormats.refuse(input, input.toString());
      }
      throw new BadInputException(
          input.toString(),
          "Only an .xlsx or .xlsm workbook is regenerated. To make one from this, run: cdmcalc"
              + " run");
    }

    OutputFiles.requireNotInput(output, input);
    OutputFiles.requireEnding(output, ending);
    return run(WorkbookFile.saved(input), target, content -> OutputFiles.write(output, content));
  }

  /** The rebuilt workbook can be written only while {@code output} has it. */
  public static Regenerated run(
      WorkbookFile input, Target target, IOConsumer<OutputFiles.Content> output) {
    RawProject raw = input.project(target.catalogue());
    try (var reading = BackgroundReading.forEditing(input.path(), input.place()).start()) {
      Project before = Intake.bind(target.catalogue(), raw);
      Methodology from = before.methodology();
      Methodology to = target.of(from, raw);
      UnfinishedRun.Run after =
          UnfinishedRun.run(
              to == from ? before : Intake.rebind(before, target.catalogue(), to, raw));
      try (var fresh = FreshWorkbook.toWrite(after, reading)) {
        return write(
            OwnWorkbook.found(reading.book(), from, fresh.cells()),
            before,
            fresh,
            after,
            target,
            output);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static Regenerated write(
      OwnWorkbook old,
      Project before,
      FreshWorkbook fresh,
      UnfinishedRun.Run after,
      Target target,
      IOConsumer<OutputFiles.Content> output)
      throws IOException {
    Methodology to = after.result().methodology();
    List<Variable> added = added(old, after.result().project());
    // Another version's wording says nothing about what the user has edited.
    OwnWorkbook unmoved =
        to == before.methodology() && !old.mayHaveRepointedFormulas()
            ? fresh.cells()
            : FreshWorkbook.cellsToCompare(UnfinishedRun.run(before), old);
    try (var rebuilding = new Rebuilding(old, unmoved, fresh)) {
      output.accept(rebuilding.graft()::write);
      return new Regenerated(
          before.title(),
          before.methodology().labelBeside(to),
          to.labelBeside(before.methodology()),
          figures(old, before, after),
          unused(before, to),
          added.stream().map(Regeneration::described).toList(),
          after.faults(),
          undecided(before, after),
          rebuilding.warnings(),
          Stream.concat(target.remarks(to).stream(), rebuilding.remarks().stream()).toList(),
          after.result().warnings(),
          after.result().anyCheckFailed());
    }
  }

  /** The inputs that the old version did not ask for, where the project has blanks for them. */
  private static List<Variable> added(OwnWorkbook old, Project project) {
    Methodology to = project.methodology();
    return to.usedTables().stream()
        .flatMap(table -> to.inputs(table).stream())
        .filter(input -> used(input, old.methodology()).isEmpty())
        .filter(
            input -> {
              Rows rows = project.rows(input.table());
              return IntStream.range(0, rows.size()).anyMatch(row -> !rows.isGiven(input, row));
            })
        .toList();
  }

  /** The checks that the move leaves undecided, each once. They matter once there are results. */
  private static List<String> undecided(Project before, UnfinishedRun.Run run) {
    var earlier = new Evaluation(before);
    Set<Variable> seen = new HashSet<>();
    return run.result().checks().stream()
        .filter(check -> run.faults().isEmpty() && check.outcome() == Outcome.UNKNOWN)
        .filter(check -> !isUndecided(check.condition(), earlier))
        .filter(check -> seen.add(check.condition()))
        .map(check -> check.condition().symbol() + ": " + check.message())
        .toList();
  }

  private static boolean isUndecided(Variable check, Evaluation in) {
    return used(check, in.project().methodology()).stream()
        .anyMatch(
            same ->
                IntStream.range(0, in.project().rows(same.table()).size())
                    .anyMatch(row -> Outcome.of((String) in.value(same, row)) == Outcome.UNKNOWN));
  }

  private static String described(Variable input) {
    return (input.symbol() + " in " + input.table() + ": " + Words.sentence(input.description()))
        + (input.formula().isPresent() ? " If it is blank, it takes its default." : "");
  }

  private static List<String> unused(Project project, Methodology to) {
    return project.methodology().variables().stream()
        .filter(
            variable ->
                variable.role() != Variable.Role.KEY && project.methodology().uses(variable))
        .filter(
            variable ->
                project.rows(variable.table()).anyGiven(variable) && used(variable, to).isEmpty())
        .map(variable -> variable.symbol() + " in " + variable.table())
        .toList();
  }

  private static Optional<Variable> used(Variable variable, Methodology in) {
    return in.table(variable.table().name())
        .flatMap(table -> table.variable(variable.symbol()))
        .filter(in::uses);
  }

  /** Before is what the old Summary shows or, without one, what the old version computes. */
  private static List<Regenerated.BeforeAndAfter> figures(
      OwnWorkbook old, Project before, UnfinishedRun.Run after) {
    Result result = after.result();
    List<Variable> results = result.methodology().results();
    List<Variable> reductions =
        results.stream().filter(figure -> figure.symbol().equals(REDUCTIONS)).toList();
    var evaluation = new Evaluation(before);
    var laterEvaluation = new Evaluation(result.project());
    List<Regenerated.BeforeAndAfter> figures = new ArrayList<>();
    for (Variable figure : reductions.isEmpty() ? results : reductions) {
      Rows rows = result.project().rows(figure.table());
      boolean totalled = figure.addsUp() && figure.table().isYears();
      Map<String, Object> earlier = new HashMap<>();
      used(figure, before.methodology())
          .ifPresent(same -> earlier.putAll(values(same, evaluation, totalled)));
      Map<String, Object> later =
          after.faults().isEmpty() ? values(figure, laterEvaluation, totalled) : Map.of();
      List<String> labels =
          new ArrayList<>(IntStream.range(0, rows.size()).mapToObj(rows::label).toList());
      if (totalled) {
        labels.add(SummaryLabels.TOTAL);
      }
      Optional<SheetLabels> summary =
          old.sheet(SheetRole.SUMMARY)
              .filter(
                  sheet ->
                      labels.stream().anyMatch(label -> shown(old, sheet, figure, label) != null));
      for (String label : labels) {
        Object was =
            summary.isEmpty() ? earlier.get(label) : shown(old, summary.get(), figure, label);
        figures.add(
            new Regenerated.BeforeAndAfter(
                figure.symbol(),
                figure.type().unit().toString(),
                label,
                was,
                later.get(label),
                !totalled || label.equals(SummaryLabels.TOTAL)));
      }
    }
    return figures;
  }

  private static @Nullable Double shown(
      OwnWorkbook old, SheetLabels summary, Variable figure, String label) {
    return summary
        .figure(figure, label)
        .map(old.book()::at)
        .filter(cell -> cell.isNumber() && figure.type().isNumber())
        .map(cell -> cell.value().number())
        .orElse(null);
  }

  private static Map<String, Object> values(
      Variable figure, Evaluation evaluation, boolean totalled) {
    Rows rows = evaluation.project().rows(figure.table());
    Map<String, Object> values = new HashMap<>();
    double total = rows.size() == 0 ? Double.NaN : 0;
    for (int row = 0; row < rows.size(); row++) {
      Object value = evaluation.value(figure, row);
      total += value instanceof Double number ? number : Double.NaN;
      if (value != null) {
        values.put(rows.label(row), value);
      }
    }
    if (totalled && !Double.isNaN(total)) {
      values.put(SummaryLabels.TOTAL, total);
    }
    return values;
  }
}
