package org.cdmcalc.analysis.diff.show;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Block.Grid.Layout;
import org.cdmcalc.render.document.Document;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;

/** A diff as a document: what it does to the project first, and then each change. */
public final class DiffPage {
  private static final int MOST_BARS = 15;

  private final List<Block> blocks = new ArrayList<>();
  private final Diff diff;

  private DiffPage(Diff diff) {
    this.diff = diff;
  }

  public static Document of(Diff diff) {
    var page = new DiffPage(diff);
    page.blocks.add(Block.Paragraph.of(Phrases.count(diff), Style.STRONG));
    Pricing pricing = diff.pricing();
    if (pricing != null) {
      page.pricing(pricing);
    }
    page.changes("Differences in meaning", diff.changes(), true);
    page.changes("Wording, which changes no result", diff.wording(), false);
    page.list("Notes", diff.notes());
    return new Document(
        "What changed", "Before: " + diff.before() + "\nAfter: " + diff.after(), page.blocks);
  }

  private void list(String title, List<?> items) {
    if (!items.isEmpty()) {
      blocks.add(new Block.Heading(1, title));
      items.forEach(item -> blocks.add(Block.Paragraph.of(item.toString())));
    }
  }

  private void table(String title, Layout layout, List<List<String>> rows, int lastNumber) {
    if (rows.size() > 1) {
      blocks.add(new Block.Heading(1, title));
      blocks.add(Grid.of(layout, rows, column -> column > 0 && column <= lastNumber));
    }
  }

  private void pricing(Pricing pricing) {
    list(Phrases.lacking(diff.before()), pricing.before().lacks());
    list(Phrases.lacking(diff.after()), pricing.after().lacks());
    Variable figure = pricing.figure();
    if (figure != null) {
      table(
          Phrases.title(figure),
          pricing.hasTotal() ? Layout.TOTALLED : Layout.COLUMNS,
          Phrases.figure(pricing, figure),
          3);
      if (!Phrases.effective(diff).isEmpty()) {
        table(
            "Effects on " + figure.symbol(),
            Layout.TOTALLED,
            Phrases.effects(diff, pricing),
            Integer.MAX_VALUE);
        if (pricing.hasTotal()) {
          chart(figure);
        }
        blocks.add(Block.Paragraph.of("Method: " + pricing.method(), Style.QUIET));
      }
    }
    table("Results", Layout.COLUMNS, Phrases.results(pricing), 3);
    table(Phrases.CHECKS, Layout.COLUMNS, Phrases.checks(pricing), 0);
  }

  private void chart(Variable figure) {
    ToDoubleFunction<Change> total = change -> Objects.requireNonNull(diff.effect(change)).total();
    List<Change> largest =
        Phrases.effective(diff).stream()
            .sorted(Comparator.comparingDouble(change -> -Math.abs(total.applyAsDouble(change))))
            .limit(MOST_BARS)
            .toList();
    blocks.add(
        new Block.BarChart(
            "The largest effects, over all years",
            figure.type().unit().toString(),
            largest.stream().map(Phrases::shortName).toList(),
            List.of(
                new Block.BarChart.Series(
                    "effect on " + figure.symbol(),
                    largest.stream().map(total::applyAsDouble).toList())),
            true));
  }

  private void changes(String title, List<Change> changes, boolean inMeaning) {
    if (!changes.isEmpty()) {
      blocks.add(new Block.Heading(1, title));
    }
    for (Change change : changes) {
      List<List<Prose>> rows = new ArrayList<>();
      rows.add(
          List.of(
              Prose.of(change.kind().word() + " " + change.subject()), Prose.of(change.name())));
      row(rows, "what it is", change.description());
      change
          .details()
          .forEach(detail -> rows.add(List.of(Prose.of(detail.aspect()), sides(detail))));
      row(rows, "affects", String.join(", ", change.affects()));
      Pricing pricing = diff.pricing();
      Pricing.Effect effect = inMeaning ? diff.effect(change) : null;
      if (pricing != null && effect != null) {
        row(rows, "effect", Phrases.effect(pricing, effect));
      }
      blocks.add(new Grid(Layout.CARD, rows, column -> false));
    }
  }

  private static void row(List<List<Prose>> rows, String heading, String text) {
    if (!text.isEmpty()) {
      rows.add(List.of(Prose.of(heading), Prose.of(text)));
    }
  }

  private static Prose sides(Change.Detail detail) {
    Prose before =
        side(
            "was ",
            detail.before(),
            Phrases.parts(detail).stream().map(Change.Part::before),
            Style.REMOVED);
    Prose after =
        side(
            "now ",
            detail.after(),
            Phrases.parts(detail).stream().map(Change.Part::after),
            Style.ADDED);
    Prose both =
        before.plus(before.runs().isEmpty() || after.runs().isEmpty() ? "" : "\n").plus(after);
    for (Change.Part part : Phrases.parts(detail)) {
      both = both.plus("\nThe part: " + Phrases.part(part), Style.QUIET);
    }
    return both;
  }

  /** Marks the part that differs if there is no doubt where it is, or else the whole. */
  private static Prose side(String when, String text, Stream<String> differing, Style style) {
    List<String> parts = differing.toList();
    String part = parts.size() == 1 ? parts.get(0) : text;
    int at = text.indexOf(part);
    if (text.isEmpty() || (!part.isEmpty() && (at < 0 || at != text.lastIndexOf(part)))) {
      return Prose.of(text.isEmpty() ? "" : when, Style.QUIET).plus(text, style);
    }
    return Prose.of(when, Style.QUIET)
        .plus(text.substring(0, at), Style.CODE)
        .plus(part, style)
        .plus(text.substring(at + part.length()), Style.CODE);
  }
}
