package org.cdmcalc.analysis.diff.show;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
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
    Pricing pricing = diff.pricing();
    if (pricing != null) {
      answer(pricing);
      figures(pricing);
      text.append('\n');
    }
    line("", "", Phrases.count(diff));
    for (Outline.Section section : Outline.of(diff)) {
      section(section.title());
      section.groups().forEach(this::group);
    }
    if (!diff.wording().isEmpty()) {
      section(Phrases.WORDING);
      for (Change change : diff.wording()) {
        line("", "  ", change.subject() + " " + change.name());
        change.details().forEach(detail -> detail(detail, "    "));
      }
    }
    if (pricing != null && !pricing.effects().isEmpty()) {
      list("Method", List.of(pricing.method()));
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

  private void section(String title) {
    heading("== " + title + " ==");
  }

  private void group(Outline.Group group) {
    Change lead = group.lead();
    heading(Phrases.heading(lead));
    body(lead, "  ");
    if (!lead.affects().isEmpty()) {
      line("", "  ", "affects: " + String.join(", ", lead.affects()));
    }
    Answer.effectsOf(diff, lead)
        .forEach(effect -> line("", "  ", effect.getKey() + ": " + effect.getValue()));
    Answer.moves(diff, lead).forEach(move -> line("", "  moves ", Answer.moved(move)));
    for (Change change : group.serving()) {
      line("", "  * ", Phrases.heading(change));
      body(change, "      ");
    }
  }

  private void body(Change change, String indent) {
    if (!change.description().isEmpty()) {
      line("", indent, change.description());
    }
    List<Change.Detail> details = change.details();
    details.stream().limit(MOST_DETAILS).forEach(detail -> detail(detail, indent));
    if (details.size() > MOST_DETAILS) {
      line(
          "", indent, "and " + (details.size() - MOST_DETAILS) + " more, which --json and -o list");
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

  private void answer(Pricing pricing) {
    if (!diff.answers().isEmpty()) {
      text.append('\n');
    }
    diff.answers().forEach(one -> Answer.sentences(one).forEach(said -> line(BOLD, "", said)));
    Answer.alerts(diff).forEach(alert -> line(RED, "", alert));
    list(Phrases.lacking(diff.before()), pricing.before().lacks());
    list(Phrases.lacking(diff.after()), pricing.after().lacks());
    for (Pricing one : diff.answers()) {
      List<List<String>> rows = Answer.effects(one);
      int last = rows.get(0).size() - 1;
      rows.forEach(row -> row.set(last, Words.shortened(row.get(last), ONE_LINE)));
      table(Answer.effectsTitle(one), rows, last - 1);
    }
    table(Phrases.CHECKS, Phrases.checks(pricing), 0);
  }

  private void figures(Pricing pricing) {
    for (Pricing one : diff.answers()) {
      if (!Answer.listsEveryRow(one)) {
        table(Phrases.title(Answer.figure(one)), Phrases.figure(one, Answer.figure(one)), 3);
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
