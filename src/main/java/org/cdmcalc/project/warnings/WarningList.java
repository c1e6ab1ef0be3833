package org.cdmcalc.project.warnings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A result's warnings, with their answers. Every output shows this list.
 *
 * @param all each warning once for each year that it concerns, as programs get them
 * @param lines the same for people: years with the same answer share a line, and the open ones come
 *     first
 */
public record WarningList(List<Warning> all, List<Line> lines) {
  private static final int MOST_OF_A_KIND = 6;
  private static final int MOST_YEARS = 6;

  /**
   * One warning, for all its years.
   *
   * @param explanation empty while it is open
   */
  public record Line(String id, Message words, List<Integer> years, String explanation) {
    public String message() {
      return words.text();
    }

    public boolean isOpen() {
      return explanation.isEmpty();
    }

    /** The message, which starts with the id that an explanation must name. */
    public String text() {
      String message = message();
      return message.startsWith(id + " ") || message.startsWith(id + ":")
          ? message
          : id + ": " + message;
    }

    /** Such as "Explained for 2013: The plant was idle.", or empty. */
    public String answer() {
      return isOpen()
          ? ""
          : "Explained"
              + (years.isEmpty()
                  ? ""
                  : " for " + Words.list(years.stream().map(String::valueOf).toList(), MOST_YEARS))
              + ": "
              + explanation;
    }

    @Override
    public String toString() {
      return isOpen() ? text() : text() + " " + answer();
    }
  }

  /**
   * @param folded the same warnings, where those that are to share a line have the same message
   */
  public static WarningList of(List<Warning> all, List<Warning> folded) {
    Map<List<String>, List<Warning>> alike = new LinkedHashMap<>();
    for (Warning warning : folded) {
      alike
          .computeIfAbsent(
              List.of(warning.id(), warning.message(), warning.explanation()),
              unused -> new ArrayList<>())
          .add(warning);
    }
    List<Line> lines = new ArrayList<>();
    alike.forEach(
        (key, same) ->
            lines.add(
                new Line(
                    key.get(0),
                    same.get(0).words(),
                    same.stream().map(Warning::year).filter(Objects::nonNull).distinct().toList(),
                    key.get(2))));
    lines.sort(Comparator.comparing(line -> !line.isOpen()));
    return new WarningList(List.copyOf(all), List.copyOf(lines));
  }

  /** The kinds of warning that are still open. */
  public List<String> openIds() {
    return all.stream().filter(Warning::isOpen).map(Warning::id).distinct().toList();
  }

  /** What is said of tables that were left unread, for output that has no list of warnings. */
  public List<String> ofUnreadTables() {
    return all().stream()
        .filter(warning -> warning.isOpen() && warning.id().equals("unknown_table"))
        .map(Warning::message)
        .toList();
  }

  /** The kinds that are open in a year. One that has no year is open in all. */
  public List<String> openIds(@Nullable Integer year) {
    return ids(year, true);
  }

  /** Such as "2 warnings" or "1 explained", or empty for a year that has none. */
  public String standing(@Nullable Integer year) {
    return standing(ids(year, true).size(), ids(year, false).size());
  }

  public static String standing(int open, int explained) {
    return open > 0
        ? open + (open == 1 ? " warning" : " warnings")
        : explained > 0 ? explained + " explained" : "";
  }

  /** A sentence or more for each line. Of many lines of one kind, the last are only counted. */
  public List<String> texts() {
    Map<List<Object>, List<Line>> kinds =
        lines.stream().collect(Groups.by(line -> List.of(line.id, line.isOpen())));
    List<String> texts = new ArrayList<>();
    for (List<Line> kind : kinds.values()) {
      int shown = kind.size() > MOST_OF_A_KIND + 1 ? MOST_OF_A_KIND : kind.size();
      kind.subList(0, shown).forEach(line -> texts.add(Words.inert(line.toString())));
      if (shown < kind.size()) {
        texts.add(
            kind.get(0).id
                + ": "
                + (kind.size() - shown)
                + " more of this kind. cdmcalc run --json lists them all.");
      }
    }
    return texts;
  }

  private List<String> ids(@Nullable Integer year, boolean open) {
    return all.stream()
        .filter(
            warning ->
                warning.isOpen() == open && (warning.year() == null || warning.year().equals(year)))
        .map(Warning::id)
        .distinct()
        .toList();
  }
}
