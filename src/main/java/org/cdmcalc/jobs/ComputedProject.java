package org.cdmcalc.jobs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cdmcalc.analysis.explain.Explanation;
import org.cdmcalc.analysis.explain.ExplanationJson;
import org.cdmcalc.analysis.explain.ExplanationText;
import org.cdmcalc.analysis.explain.TreeLimits;
import org.cdmcalc.analysis.report.Report;
import org.cdmcalc.analysis.result.ResultJson;
import org.cdmcalc.analysis.result.ResultText;
import org.cdmcalc.analysis.sensitivity.Request;
import org.cdmcalc.analysis.sensitivity.Sensitivity;
import org.cdmcalc.analysis.sensitivity.SensitivityJson;
import org.cdmcalc.analysis.sensitivity.SensitivitySection;
import org.cdmcalc.analysis.sensitivity.SensitivityText;
import org.cdmcalc.analysis.sensitivity.SensitivityWorkbook;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.files.ProjectFiles;
import org.cdmcalc.render.document.Document;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** A project that has been computed, and the jobs that start from its result. */
public record ComputedProject(Result result, ProjectSource source) {
  /** The figures, the checks that did not pass, and the notes. */
  public Reply figures() {
    return figures(false);
  }

  Reply figures(boolean coloured) {
    return Reply.of(
        () -> ResultText.of(result, coloured),
        () -> ResultJson.of(result),
        result.anyCheckFailed());
  }

  /** For a caller that may write the workbook long after the project was read. */
  public ComputedProject detached() {
    return source instanceof ProjectSource.Saved saved && ProjectFiles.isWorkbook(saved.path())
        ? new ComputedProject(result, new ProjectSource.InMemory(saved.path()))
        : this;
  }

  /**
   * As .xlsx. Returns what could not be kept of the user's own work, which the workbook says too.
   */
  public List<String> writeWorkbook(OutputStream out) throws IOException {
    return writeWorkbook(false, out);
  }

  /** Writes whole or not at all, and never over the input. Macros need an .xlsm output. */
  public List<String> writeWorkbook(Path output) {
    requireNotInput(output);
    boolean macros =
        !(source instanceof ProjectSource.Mapped)
            && source.input().filter(ComputedProject::mayHaveMacros).isPresent()
            && mayHaveMacros(output);
    if (!macros) {
      OutputFiles.requireEnding(output, DocumentFiles.WORKBOOK);
    }
    List<String> messages = new ArrayList<>();
    OutputFiles.write(output, out -> messages.addAll(writeWorkbook(macros, out)));
    return messages;
  }

  List<String> writeWorkbook(boolean macros, OutputStream out) throws IOException {
    // What was amiss on the old Summary is not so on the new one.
    return source.writeWorkbook(result.withFileWarnings(List.of()), macros, out);
  }

  private static boolean mayHaveMacros(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsm");
  }

  /** The keys name a row, with the year first. */
  public Reply explain(String symbol, List<String> keys, TreeLimits limits) {
    Explanation explanation = Explanation.of(result, symbol, keys, limits);
    return Reply.of(
        () -> ExplanationText.of(explanation),
        () -> ExplanationJson.of(explanation),
        !explanation.failedChecks().isEmpty());
  }

  /** The report alone. The ending is .html or .docx. */
  public OutputFiles.Content report(@Nullable Integer year, boolean full, String ending) {
    return DocumentFiles.content(Report.of(result, year, full), ending);
  }

  /** Writes the report to each .html and .docx, and the workbook to each .xlsx. */
  public Reply report(@Nullable Integer year, boolean full, List<Path> outputs) {
    Document report = Report.of(result, year, full);
    List<Path> files =
        outputs.isEmpty()
            ? List.of(DocumentFiles.reportName(source.input().orElseThrow()))
            : outputs;
    Map<Path, OutputFiles.Content> contents = new LinkedHashMap<>();
    List<String> messages = new ArrayList<>();
    Reply reply = Reply.of("", result.anyCheckFailed());
    for (Path file : files) {
      contents.put(
          file,
          DocumentFiles.isWorkbook(file)
              ? out -> messages.addAll(writeWorkbook(out))
              : DocumentFiles.content(report, file));
      requireNotInput(file);
      reply = reply.wrote(file);
    }
    DocumentFiles.writeAll(contents);
    reply = reply.saying(messages);
    List<String> open = result.warnings().openIds();
    if (!open.isEmpty()) {
      reply =
          reply.saying(
              List.of("Open warnings: " + Words.list(open, 6) + ". The report lists them."));
    }
    return result.anyCheckFailed()
        ? reply.saying(
            List.of("A check failed. The report says which, and what is not creditable."))
        : reply;
  }

  /** The output is a workbook, or the project's report with the analysis at its end. */
  public Reply sensitivity(Request request, @Nullable Path output) {
    var study = Sensitivity.of(result, request);
    if (output != null) {
      requireNotInput(output);
      OutputFiles.write(
          output,
          DocumentFiles.isWorkbook(output)
              ? out -> SensitivityWorkbook.write(study, out)
              : DocumentFiles.content(
                  Report.of(result, null, false).plus(SensitivitySection.of(study)), output));
    }
    return Reply.of(
            () -> new SensitivityText(study).toString(),
            () -> SensitivityJson.of(study),
            result.anyCheckFailed())
        .wrote(output);
  }

  private void requireNotInput(Path output) {
    source.input().ifPresent(input -> OutputFiles.requireNotInput(output, input));
  }
}
