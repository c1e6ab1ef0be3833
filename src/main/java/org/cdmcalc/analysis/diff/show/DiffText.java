package org.cdmcalc.analysis.diff.show;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.Words;

/** A diff for the terminal. Colour adds nothing that the words and the signs do not say. */
public final class DiffText {
  private static final int MOST_DETAILS = 12;
  private static final int ONE_LINE = 70;
  private static final String BOLD = "1";
  private static final String RED = "31";
  private static final String GREEN = "32";

  private final StringBuilder text = new StringBuilder();
  private final Diff diff;
  private final boolean coloured;

  private DiffText(Diff diff, boolean coloured) {
    this.diff = diff;
    this.coloured = coloured;
  }

  public static String of(Diff diff, boolean coloured) {
    return new DiffText(diff, coloured).write();
  }

  private String write() {
    line(RED, "- ", diff.before());
    line(GREEN, "+ ", diff.after());
    line("", "", Phrases.count(diff));
    diff.changes().forEach(this::change);
    if (!diff.wording().isEmpty()) {
      heading("Wording, which changes no result");
      for (Change change : diff.wording()) {
        line("", "  ", change.subject() + " " + change.name());
        change.details().forEach(detail -> detail(detail, "    "));
      }
    }
    Pricing pricing = diff.pricing();
    if (pricing != null) {
      pricing(pricing);
    }
    list("Notes", diff.notes());
    return text.toString();
  }

  private String painted(String colour, String words) {
    return coloured && !colour.isEmpty() ? "\u001B[" + colour + "m" + words + "\u001B[0m" : words;
  }

  private void line(String colour, String lead, String paragraph) {
    Terminal.paragraph(lead, paragraph, " ".repeat(lead.length()))
        .lines()
        .forEach(line -> text.append(painted(colour, line)).append('\n'));
  }

  private void heading(String title) {
    text.append('\n');
    line(BOLD, "", title);
  }

  private void list(String title, List<?> items) {
    if (!items.isEmpty()) {
      heading(title);
      items.forEach(item -> line("", "  * ", item.toString()));
    }
  }

  private void change(Change change) {
    heading(Phrases.heading(change));
    if (!change.description().isEmpty()) {
      line("", "  ", change.description());
    }
    List<Change.Detail> details = change.details();
    details.stream().limit(MOST_DETAILS).forEach(detail -> detail(detail, "  "));
    if (details.size() > MOST_DETAILS) {
      line("", "  ", "and " + (details.size() - MOST_DETAILS) + " more, which --json and -o list");
    }
    if (!change.affects().isEmpty()) {
      line("", "  ", "affects: " + String.join(", ", change.affects()));
    }
    Pricing pricing = diff.pricing();
    Pricing.Effect effect = diff.effect(change);
    if (pricing != null && effect != null) {
      String symbol = Objects.requireNonNull(pricing.figure()).symbol();
      line("", "  ", "effect on " + symbol + ": " + Phrases.effect(pricing, effect));
    }
  }

  private void detail(Change.Detail detail, String indent) {
    String before = detail.before();
    String after = detail.after();
    if (before.isEmpty() || after.isEmpty()) {
      line(
          before.isEmpty() ? GREEN : RED,
          indent + (before.isEmpty() ? "+ " : "- "),
          detail.aspect() + ": " + before + after);
    } else if (detail.parts().isEmpty() && before.length() + after.length() <= ONE_LINE) {
      text.append(indent + Words.inert(detail.aspect()) + ": ")
          .append(
              painted(RED, Words.inert(before))
                  + " -> "
                  + painted(GREEN, Words.inert(after))
                  + "\n");
    } else {
      line(RED, indent + "- ", detail.aspect() + ": " + before);
      line(GREEN, indent + "+ ", detail.aspect() + ": " + after);
      Phrases.parts(detail).forEach(part -> line("", indent, "the part: " + Phrases.part(part)));
    }
  }

  private void pricing(Pricing pricing) {
    list(Phrases.lacking(diff.before()), pricing.before().lacks());
    list(Phrases.lacking(diff.after()), pricing.after().lacks());
    Variable figure = pricing.figure();
    if (figure != null) {
      table(Phrases.title(figure), Phrases.figure(pricing, figure), 3);
      if (!Phrases.effective(diff).isEmpty()) {
        table("Effects on " + figure.symbol(), Phrases.effects(diff, pricing), Integer.MAX_VALUE);
        line("", "", "Method: " + pricing.method());
      }
    }
    Map<Boolean, List<List<String>>> byLength =
        Phrases.results(pricing).stream()
            .collect(
                Collectors.partitioningBy(
                    row -> row.get(1).length() + row.get(2).length() > ONE_LINE));
    table("Results", byLength.getOrDefault(false, List.of()), 3);
    for (List<String> sentences : byLength.getOrDefault(true, List.of())) {
      line("", "", sentences.get(0) + ", before: " + sentences.get(1));
      line("", "", sentences.get(0) + ", after: " + sentences.get(2));
    }
    table(Phrases.CHECKS, Phrases.checks(pricing), 0);
  }

  private void table(String title, List<List<String>> rows, int lastNumber) {
    if (rows.size() > 1) {
      heading(title);
      var table = new TextTable(column -> column > 0 && column <= lastNumber);
      rows.forEach(cells -> table.add(cells.stream().map(Words::inert).toList()));
      text.append(table);
    }
  }
}
