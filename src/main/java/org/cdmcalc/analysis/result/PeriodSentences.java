package org.cdmcalc.analysis.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;

/** What the terminal and the task pane say of a result's period, under its table of years. */
public final class PeriodSentences {
  private PeriodSentences() {}

  /** An estimate whose years are all creditable has none. */
  public static List<String> of(Result result) {
    ProjectPeriod period = result.period();
    DoubleFunction<String> tonnes = value -> amount(result, value) + " tCO2e";
    List<String> sentences = new ArrayList<>();
    if (period.number().isPresent()) {
      sentences.add(
          "Monitoring period "
              + period.number().getAsInt()
              + period.days().map(days -> ": " + days.inWords()).orElse("")
              + ".");
    }
    OptionalDouble opening = period.openingDeficit();
    OptionalDouble closing = period.closingDeficit();
    if ((period.number().isPresent() || opening.orElse(0) > 0) && closing.isPresent()) {
      sentences.add(
          "The opening deficit is %s, and the closing deficit is %s."
              .formatted(tonnes.apply(opening.orElse(0)), tonnes.apply(closing.getAsDouble())));
    }
    period
        .claimable()
        .ifPresent(
            total ->
                sentences.add(
                    "Because a check fails, the credits that can be claimed are "
                        + tonnes.apply(total)
                        + "."));
    period
        .againstEstimate()
        .ifPresent(
            against ->
                sentences.add(
                    "%sER is %s, and the estimate for the same days is %s%s."
                        .formatted(
                            against.complete() ? "" : "In the years that have an estimate, ",
                            tonnes.apply(against.actual()),
                            tonnes.apply(against.estimate()),
                            excess(against.excess()))));
    return sentences;
  }

  /** Rounded as the figures by year are. */
  private static String amount(Result result, double value) {
    return FigureFormats.ofCredits(result, List.of(value)).show(value);
  }

  private static String excess(OptionalDouble share) {
    return share.isEmpty() || share.getAsDouble() == 0
        ? ""
        : String.format(
            Locale.ROOT,
            ". ER is %.1f%% %s it",
            100 * Math.abs(share.getAsDouble()),
            share.getAsDouble() > 0 ? "above" : "below");
  }
}
