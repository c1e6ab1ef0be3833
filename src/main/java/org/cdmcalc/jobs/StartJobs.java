package org.cdmcalc.jobs;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cdmcalc.analysis.start.FirstQuestions;
import org.cdmcalc.analysis.start.NewProject;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.project.Project;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.workbook.sheets.Workbooks;

/**
 * The jobs that start a project. In each, the reference is {@code ID[@VERSION]}, the days are as a
 * user types them, and a setting is {@code SYMBOL=VALUE}.
 */
public record StartJobs(Jobs jobs) {
  /**
   * The first questions that matter under these answers. Ask again after each answer, since it may
   * bring others. The text lists the open ones, and the JSON has them all.
   */
  public Reply questions(String reference, String from, String to, List<String> settings) {
    FirstQuestions questions =
        new NewProject(jobs.catalogue(), reference, from, to, settings).questions();
    return Reply.of(
        () -> Terminal.section("First questions that are still open", questions.openLines()),
        questions::json,
        false);
  }

  /** A blank template, for any project of this methodology. */
  public PeriodJobs.Answer template(String reference) {
    Methodology methodology = jobs.catalogue().loadWithNewestTools(reference);
    return new PeriodJobs.Answer(
        Reply.of("", false),
        methodology.id() + "-" + methodology.version() + DocumentFiles.WORKBOOK,
        out -> Workbooks.writeInputs(Project.blank(methodology), out),
        Map.of());
  }

  /** The project's own workbook, which is live from the start. */
  public PeriodJobs.Answer workbook(
      String reference, String from, String to, List<String> settings) {
    var started = new NewProject(jobs.catalogue(), reference, from, to, settings);
    Result result = UnfinishedRun.run(started.project()).result();
    OptionalInt number = started.number();
    return new PeriodJobs.Answer(
        Reply.of(started::text, () -> started.questions().json(), false),
        result.methodology().id()
            + (number.isPresent() ? "-period-" + number.getAsInt() : "-estimate")
            + DocumentFiles.WORKBOOK,
        out -> Workbooks.writeResult(result, out),
        started.sections());
  }
}
