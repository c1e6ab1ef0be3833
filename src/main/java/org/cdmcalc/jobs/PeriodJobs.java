package org.cdmcalc.jobs;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cdmcalc.analysis.ledger.Ledger;
import org.cdmcalc.analysis.ledger.LedgerJson;
import org.cdmcalc.analysis.ledger.LedgerText;
import org.cdmcalc.analysis.ledger.LedgerWorkbook;
import org.cdmcalc.analysis.ledger.PeriodResult;
import org.cdmcalc.analysis.next.NextPeriod;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.jspecify.annotations.Nullable;

/** The jobs that go from one monitoring period to another. */
public record PeriodJobs(Jobs jobs) {
  /** A project, and what its user calls its file. */
  public record Named(String name, ProjectSource source) {
    static Named of(Path file) {
      return new Named(file.toString(), new ProjectSource.Saved(file));
    }
  }

  /**
   * What a job says, and the workbook that it offers.
   *
   * @param fileName for the workbook, if the user gives none
   * @param sections what a page says of the workbook, by heading
   */
  public record Answer(
      Reply reply,
      String fileName,
      OutputFiles.Content workbook,
      Map<String, List<String>> sections) {
    /** The workbook and its sections, for a page. */
    public String json() {
      return Download.of(fileName, workbook).jsonWith(sections);
    }

    /**
     * Writes a workbook that is yet to be filled. One that is there is replaced only on request.
     */
    public Reply writeNew(@Nullable Path output, boolean replace) {
      Path file = output != null ? output : Path.of(fileName);
      OutputFiles.requireEnding(file, DocumentFiles.WORKBOOK);
      if (!replace) {
        OutputFiles.requireNew(file);
      }
      OutputFiles.write(file, workbook);
      return reply.wrote(file);
    }
  }

  /** Starts the period after {@code last}, which ends on the day {@code to}. */
  public Answer next(Named last, @Nullable Named estimate, String to) {
    LocalDate end = BadValueException.at("--to", () -> DateText.parse(to));
    List<PeriodResult> results =
        compute(Stream.of(last, estimate).filter(Objects::nonNull).toList());
    var next =
        new NextPeriod(
            jobs.catalogue(), results.get(0), estimate == null ? null : results.get(1), end);
    UnfinishedRun.Run run = UnfinishedRun.run(next.project());
    return new Answer(
        Reply.of(next.text(), false),
        run.result().methodology().id() + "-period-" + next.number() + DocumentFiles.WORKBOOK,
        out -> Workbooks.writeResult(run.result(), out),
        next.sections());
  }

  /** The same with files. One that is there is replaced only on request, and an input never. */
  public Reply next(
      Path last, @Nullable Path estimate, String to, @Nullable Path output, boolean replace) {
    Answer next = next(Named.of(last), estimate == null ? null : Named.of(estimate), to);
    Path file = output != null ? output : Path.of(next.fileName);
    requireWritable(file, Stream.of(last, estimate).filter(Objects::nonNull).toList());
    return next.writeNew(file, replace);
  }

  /** The periods may be in any order. */
  public Answer ledger(Named estimate, List<Named> periods) {
    List<PeriodResult> results =
        compute(Stream.concat(Stream.of(estimate), periods.stream()).toList());
    return ledger(results, LedgerJson::of);
  }

  /**
   * For files in no order, of which the estimate is the first without a period's number. The JSON
   * is for a page to lay out.
   */
  public Answer ledger(List<Named> files) {
    List<PeriodResult> results = compute(files);
    results.sort(Comparator.comparing(result -> result.number().isPresent()));
    if (results.isEmpty() || results.get(0).number().isPresent()) {
      throw new BadInputException(
          "", "A ledger needs the project's estimate too: the file that has no monitoring_period.");
    }
    return ledger(results, LedgerText::json);
  }

  private static Answer ledger(List<PeriodResult> estimateFirst, Function<Ledger, String> json) {
    if (estimateFirst.size() < 2) {
      throw new BadInputException("", "A ledger needs at least one monitoring period.");
    }
    Ledger ledger = Ledger.of(estimateFirst.get(0), estimateFirst.subList(1, estimateFirst.size()));
    return new Answer(
        Reply.of(() -> LedgerText.of(ledger), () -> json.apply(ledger), !ledger.flags().isEmpty()),
        "ledger" + DocumentFiles.WORKBOOK,
        out -> LedgerWorkbook.write(ledger, out),
        Map.of());
  }

  /** The same with files. */
  public Reply ledger(Path estimate, List<Path> periods, @Nullable Path output) {
    Answer ledger = ledger(Named.of(estimate), periods.stream().map(Named::of).toList());
    if (output != null) {
      requireWritable(output, Stream.concat(Stream.of(estimate), periods.stream()).toList());
      OutputFiles.write(output, ledger.workbook);
    }
    return ledger.reply.wrote(output);
  }

  private static void requireWritable(Path output, List<Path> inputs) {
    inputs.forEach(input -> OutputFiles.requireNotInput(output, input));
    OutputFiles.requireEnding(output, DocumentFiles.WORKBOOK);
  }

  /** Reports the faults of all the files at once, each with the name of its file. */
  private List<PeriodResult> compute(List<Named> files) {
    List<PeriodResult> results = new ArrayList<>();
    Set<Fault> faults = new LinkedHashSet<>();
    for (Named file : files) {
      try {
        results.add(PeriodResult.of(file.name, jobs.compute(file.source).result()));
      } catch (BadInputException e) {
        e.faults()
            .forEach(
                fault ->
                    faults.add(
                        new Fault(
                            PeriodResult.placeIn(file.name, fault.place()),
                            fault.message(),
                            fault.excerpt())));
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(List.copyOf(faults));
    }
    return results;
  }
}
