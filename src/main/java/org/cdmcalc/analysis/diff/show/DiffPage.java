package org.cdmcalc.analysis.diff.show;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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
    Pricing pricing = diff.pricing();
    if (pricing != null) {
      page.answer(pricing);
    }
    page.blocks.add(Block.Paragraph.of(Phrases.count(diff), Style.STRONG));
    for (Outline.Section section : Outline.of(diff)) {
      page.blocks.add(new Block.Heading(1, section.title()));
      section.groups().forEach(page::group);
    }
    if (!diff.wording().isEmpty()) {
      page.blocks.add(new Block.Heading(1, Phrases.WORDING));
      page.brief(diff.wording(), "reworded");
    }
    if (pricing != null && !pricing.effects().isEmpty()) {
      page.list("Method", List.of(pricing.method()));
    }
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

  private void answer(Pricing pricing) {
    diff.answers().stream()
        .flatMap(one -> Answer.sentences(one).stream())
        .forEach(said -> blocks.add(Block.Paragraph.of(said, Style.STRONG)));
    Answer.alerts(diff).forEach(alert -> blocks.add(Block.Paragraph.of(alert, Style.ALERT)));
    list(Phrases.lacking(diff.before()), pricing.before().lacks());
    list(Phrases.lacking(diff.after()), pricing.after().lacks());
    for (Pricing one : diff.answers()) {
      List<List<String>> rows = Answer.effects(one);
      boolean several = one.largestFirst().size() > 1;
      table(
          Answer.effectsTitle(one),
          several ? Layout.TOTALLED : Layout.COLUMNS,
          rows,
          rows.get(0).size() - 2);
      if (several && one.hasTotal()) {
        chart(one);
      }
    }
    table(Phrases.CHECKS, Layout.COLUMNS, Phrases.checks(pricing), 0);
    for (Pricing one : diff.answers()) {
      if (!Answer.listsEveryRow(one)) {
        Variable figure = Answer.figure(one);
        Layout layout = one.hasTotal() ? Layout.TOTALLED : Layout.COLUMNS;
        table(Phrases.title(figure), layout, Phrases.figure(one, figure), 3);
      }
    }
    table("Results", Layout.COLUMNS, Phrases.results(pricing), 3);
  }

  private void chart(Pricing pricing) {
    List<Change> largest = pricing.largestFirst().stream().limit(MOST_BARS).toList();
    blocks.add(
        new Block.BarChart(
            "The largest effects, over all years",
            Answer.figure(pricing).type().unit().toString(),
            largest.stream().map(Phrases::shortName).toList(),
            List.of(
                new Block.BarChart.Series(
                    "effect on " + Answer.symbol(pricing),
                    largest.stream().map(change -> pricing.effect(change).total()).toList())),
            true));
  }

  private void group(Outline.Group group) {
    Change lead = group.lead();
    List<List<Prose>> rows = new ArrayList<>();
    row(rows, lead.kind().word() + " " + lead.subject(), lead.name() + Phrases.clamp(lead));
    row(rows, "what it is", lead.description());
    Answer.effectsOf(diff, lead).forEach(effect -> row(rows, effect.getKey(), effect.getValue()));
    lead.details().forEach(detail -> rows.add(List.of(Prose.of(detail.aspect()), sides(detail))));
    row(
        rows,
        "moves",
        Answer.moves(diff, lead).stream().map(Answer::moved).collect(Collectors.joining("\n")));
    row(rows, "affects", String.join(", ", lead.affects()));
    blocks.add(new Grid(Layout.CARD, rows, column -> false));
    brief(group.serving(), "serving " + lead.symbol());
  }

  /** One row for each change. */
  private void brief(List<Change> changes, String heading) {
    List<List<Prose>> rows = new ArrayList<>();
    rows.add(List.of(Prose.of(heading), Prose.of("how it differs")));
    for (Change change : changes) {
      Prose how = Prose.of(change.description());
      for (Change.Detail detail : change.details()) {
        how =
            how.plus(how.runs().isEmpty() ? "" : "\n")
                .plus(detail.aspect() + " ", Style.QUIET)
                .plus(sides(detail));
      }
      String kind = change.kind().word() + " " + change.subject() + "\n";
      rows.add(List.of(Prose.of(kind, Style.QUIET).plus(change.name()), how));
    }
    if (!changes.isEmpty()) {
      blocks.add(new Grid(Layout.COLUMNS, rows, column -> false));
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
