package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Words;

/** The table at the head of a report: what was applied, to which days, and what came out. */
final class KeyFacts {
  private final ShownValues values;
  private final Result result;
  private final List<List<Prose>> rows = new ArrayList<>();

  private KeyFacts(ShownValues values) {
    this.values = values;
    this.result = values.result();
  }

  static Grid of(ShownValues values) {
    var facts = new KeyFacts(values);
    facts.documents();
    facts.period();
    facts.results();
    facts.findings();
    return new Grid(Grid.Layout.CARD, facts.rows, column -> false);
  }

  private void add(String label, String text) {
    add(label, values.words().text(text));
  }

  private void add(String label, Prose text) {
    if (!text.runs().isEmpty()) {
      rows.add(List.of(values.words().text(label), text));
    }
  }

  private void documents() {
    Methodology.Provenance made = values.methodology().provenance();
    Function<Header, String> named =
        header -> header.id() + ", version " + header.version() + ": " + header.title();
    add(Words.capital(made.header().kind()), named.apply(made.header()));
    add(
        "Tools",
        made.tools().stream()
            .filter(values.purposes()::uses)
            .map(named)
            .collect(Collectors.joining("\n")));
  }

  private void period() {
    ProjectPeriod period = result.period();
    period
        .days()
        .ifPresent(
            days ->
                add(
                    period.number().isPresent()
                        ? "Monitoring period " + period.number().getAsInt()
                        : "Period",
                    ReportWords.day(days.first())
                        + " to "
                        + ReportWords.day(days.last())
                        + ", both included ("
                        + ReportWords.count(days.count(), "day")
                        + ")"));
  }

  private void results() {
    ProjectPeriod period = result.period();
    List<Variable> figures = values.methodology().results();
    var formats = new FigureFormats(result, figures);
    for (Variable figure : figures) {
      String label = figure.title();
      OptionalDouble total = result.total(figure);
      if (figure.table().isParameters()) {
        add(label, values.quantity(figure, 0).toString());
      } else if (figure.table().isYears() && total.isPresent()) {
        boolean averaged = period.number().isEmpty() && period.length().orElse(0) > 1;
        add(
            label,
            formats.show(figure, total.getAsDouble())
                + " "
                + String.join(", ", values.units(figure))
                + (averaged
                    ? ", or "
                        + formats.show(figure, period.perYear(total).orElseThrow())
                        + " a year"
                    : ""));
      }
    }
    period
        .claimable()
        .ifPresent(
            claimable ->
                add(
                    "Claimable credits",
                    values
                        .words()
                        .text(values.tonnes(claimable) + ", since a check is not met")
                        .in(Style.ALERT)));
    double opening = period.openingDeficit().orElse(0);
    double closing = period.closingDeficit().orElse(0);
    if (opening > 0 || closing > 0) {
      add(
          "Deficit",
          values.tonnes(opening) + " brought in, and " + values.tonnes(closing) + " carried out");
    }
    period
        .againstEstimate()
        .ifPresent(
            total ->
                add(
                    "Estimate for these days",
                    values.tonnes(total.estimate())
                        + (total.complete() ? "" : ", in the years that have one")
                        + (total.excess().isPresent()
                            ? ". The actual reductions are "
                                + PeriodSection.against(total.excess().getAsDouble())
                                + " it"
                            : "")));
  }

  private void findings() {
    Function<Outcome, Set<Variable>> checks =
        outcome ->
            result.checks().stream()
                .filter(check -> check.outcome() == outcome)
                .map(Verdict::condition)
                .collect(Collectors.toSet());
    Set<Variable> failed = checks.apply(Outcome.FAIL);
    long open =
        checks.apply(Outcome.UNKNOWN).stream().filter(check -> !failed.contains(check)).count();
    long all = result.checks().stream().map(Verdict::condition).distinct().count();
    add(
        "Checks",
        Prose.join(
            ", ",
            List.of(
                counted(failed.size(), "not met", Style.ALERT),
                counted(open, "not decided for want of an input", Style.WARNING),
                counted(all - failed.size() - open, "met", Style.PLAIN))));
    List<WarningList.Line> warnings = result.warnings().lines();
    long unexplained = warnings.stream().filter(WarningList.Line::isOpen).count();
    boolean one = warnings.size() == 1;
    String raised = warnings.size() + (one ? " was raised" : " were raised");
    if (unexplained > 0) {
      String share =
          one ? ", and is" : ", of which " + unexplained + (unexplained == 1 ? " is" : " are");
      add("Warnings", Prose.of(raised + share + " not yet explained", Style.WARNING));
    } else if (!warnings.isEmpty()) {
      add("Warnings", raised + ", and the project explains " + (one ? "it" : "them") + " below");
    }
  }

  private static Prose counted(long count, String state, Style style) {
    return Prose.of(count == 0 ? "" : count + " " + state, style);
  }
}
