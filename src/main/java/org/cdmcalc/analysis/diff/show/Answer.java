package org.cdmcalc.analysis.diff.show;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Values;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The words with which a diff starts: how a figure moves, and which changes move it. */
final class Answer {
  private static final int MOST_ROWS = 7;
  private static final int MOST_MOVED_ROWS = 3;

  private Answer() {}

  static Variable figure(Pricing pricing) {
    return Objects.requireNonNull(pricing.figure());
  }

  static String symbol(Pricing pricing) {
    return figure(pricing).symbol();
  }

  /** Such as "ER goes from 42 to 48 tCO2e: +6 (+14.3%)." Without a total, it speaks of each row. */
  static List<String> sentences(Pricing pricing) {
    if (pricing.hasTotal()) {
      return Stream.concat(
              Stream.of(sentence(pricing, "", pricing.before().total(), pricing.after().total())),
              Stream.ofNullable(pricing.sameDays())
                  .map(
                      days ->
                          "The estimate is cut down to monitoring period "
                              + days.number()
                              + ": "
                              + days.days().inWords()
                              + "."))
          .toList();
    }
    List<String> sentences = new ArrayList<>();
    for (String row : pricing.rows().stream().limit(MOST_ROWS).toList()) {
      sentences.add(
          sentence(
              pricing, row, pricing.before().values().get(row), pricing.after().values().get(row)));
    }
    if (pricing.rows().size() > MOST_ROWS) {
      sentences.add("The other rows are listed below.");
    }
    return sentences;
  }

  /** Whether the sentences leave a table of the figure's rows nothing to add. */
  static boolean listsEveryRow(Pricing pricing) {
    return pricing.rows().size() <= (pricing.hasTotal() ? 0 : MOST_ROWS);
  }

  private static String sentence(
      Pricing pricing, String row, @Nullable Double before, @Nullable Double after) {
    String name = symbol(pricing) + (row.isEmpty() ? "" : " for " + row);
    String unit = figure(pricing).type().unit().toString();
    if (before == null || after == null) {
      return "%s is %s before, and %s after."
          .formatted(name, amount(before, unit), amount(after, unit));
    }
    if (Numbers.compare(before, after) == 0) {
      return name + " stays at " + amount(after, unit) + ".";
    }
    String share =
        before > 0
            ? " (" + Phrases.signed(Numbers.round(100 * (after - before) / before, 3)) + "%)"
            : "";
    return "%s goes from %s to %s: %s%s."
        .formatted(
            name, Values.shown(before), amount(after, unit), Phrases.signed(after - before), share);
  }

  private static String amount(@Nullable Object value, String unit) {
    return value == null ? "not known" : (Values.shown(value) + " " + unit).strip();
  }

  /** The figures count every year, so a reader must learn at once of any that earns nothing. */
  static List<String> alerts(Diff diff) {
    Map<String, List<String>> years = new LinkedHashMap<>();
    for (Pricing pricing : diff.answers().stream().limit(1).toList()) {
      pricing.rows().stream()
          .filter(row -> !pricing.standing(row).isEmpty())
          .forEach(
              row ->
                  years
                      .computeIfAbsent(pricing.standing(row), unused -> new ArrayList<>())
                      .add(row));
    }
    Stream<String> uncovered =
        diff.answers().stream()
            .limit(1)
            .flatMap(pricing -> Stream.ofNullable(pricing.sameDays()))
            .filter(days -> days.daysWithoutEstimate() > 0)
            .map(
                days ->
                    "The estimate does not cover "
                        + Numbers.readable((double) days.daysWithoutEstimate())
                        + " of the period's days, so it has nothing for them.");
    return Stream.concat(
            uncovered,
            years.entrySet().stream()
                .map(
                    same ->
                        same.getKey()
                            + ", because a check fails: "
                            + String.join(", ", same.getValue())
                            + "."))
        .toList();
  }

  static String effectsTitle(Pricing pricing) {
    return "What moves " + symbol(pricing) + ", largest first";
  }

  /**
   * Each change that has an effect, and their sum if there are several. The last column is text.
   */
  static List<List<String>> effects(Pricing pricing) {
    List<List<String>> rows = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("change"));
    (pricing.hasTotal() ? List.of("") : pricing.rows())
        .forEach(row -> header.add(row.isEmpty() ? "effect" : row));
    header.add("what it is");
    rows.add(header);
    ColumnFormat format =
        ColumnFormat.of(
            pricing.largestFirst().stream()
                .flatMap(change -> amountsOf(pricing, pricing.effect(change)))
                .toList(),
            Arrays.asList(pricing.before().total(), pricing.after().total()));
    for (Change change : pricing.largestFirst()) {
      rows.add(
          row(
              Phrases.shortName(change),
              amountsOf(pricing, pricing.effect(change)).map(format::signed),
              change.description()));
    }
    if (rows.size() > 2) {
      rows.add(
          row(
              "sum of the effects",
              amountsOf(pricing, pricing.allEffects()).map(format::signed),
              ""));
    }
    return rows;
  }

  private static Stream<Double> amountsOf(Pricing pricing, Pricing.Effect effect) {
    return pricing.hasTotal() ? Stream.of(effect.total()) : pricing.rows().stream().map(effect::in);
  }

  private static List<String> row(String name, Stream<String> amounts, String what) {
    List<String> cells = new ArrayList<>(List.of(name));
    amounts.forEach(cells::add);
    cells.add(what);
    return cells;
  }

  /** What one change does to each figure, such as "effect on ER" and its amount. */
  static List<Map.Entry<String, String>> effectsOf(Diff diff, Change change) {
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    for (Pricing pricing : diff.answers()) {
      Pricing.Effect effect = pricing.effect(change);
      String text = effect.isNil() ? Phrases.countedIn(effect) : amounts(pricing, effect);
      if (!text.isEmpty()) {
        lines.add(Map.entry("effect on " + symbol(pricing), text));
      }
    }
    return lines;
  }

  private static String amounts(Pricing pricing, Pricing.Effect effect) {
    String unit = (" " + figure(pricing).type().unit()).stripTrailing();
    String byRow =
        pricing.rows().stream()
            .map(row -> Phrases.signed(effect.in(row)) + (row.isEmpty() ? "" : " (" + row + ")"))
            .collect(Collectors.joining(", "));
    int rows = pricing.rows().size();
    return !pricing.hasTotal()
        ? byRow + unit
        : Phrases.signed(effect.total())
            + unit
            + (rows == 1 || rows > MOST_ROWS ? "" : ", of which " + byRow);
  }

  /** The values that a change with an effect moves, each symbol once, from the change upwards. */
  static List<Pricing.Move> moves(Diff diff, Change change) {
    return diff.answers().stream()
        .map(pricing -> pricing.effect(change))
        .filter(effect -> !effect.isNil())
        .flatMap(effect -> effect.moves().stream())
        .distinct()
        .toList();
  }

  /** Such as "EF, 2020: 0.5 to 0.6 tCO2/MWh". Of numbers one row is enough, but each name tells. */
  static String moved(Pricing.Move move) {
    int most = move.rows().get(0).after() instanceof Double ? 1 : MOST_MOVED_ROWS;
    int more = move.rows().size() - most;
    return move.symbol()
        + move.rows().stream()
            .limit(most)
            .map(
                line ->
                    (line.row().isEmpty() ? "" : " for " + line.row())
                        + (": "
                            + Values.shown(line.before())
                            + " to "
                            + amount(line.after(), line.unit())))
            .collect(Collectors.joining(";"))
        + (more <= 0 ? "" : ", and " + more + (more == 1 ? " more row" : " more rows"));
  }
}
