package org.cdmcalc.workbook.regenerate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cdmcalc.engine.Values;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.ChangeFormat;
import org.jspecify.annotations.Nullable;

/**
 * What regenerating one workbook did.
 *
 * @param keptAside the given inputs that the new version does not use
 * @param added the inputs that only the new version has
 * @param lacking why the new workbook has no results yet, or nothing
 * @param undecided the checks that need more inputs under the new version
 * @param warnings what could not be kept as it was
 * @param remarks what has changed, but needs no action
 * @param resultWarnings those of the project, as a run gives them
 */
public record Regenerated(
    String title,
    String from,
    String to,
    List<BeforeAndAfter> figures,
    List<String> keptAside,
    List<String> added,
    List<Fault> lacking,
    List<String> undecided,
    List<String> warnings,
    List<String> remarks,
    WarningList resultWarnings,
    boolean checkFailed) {
  private static final String CHECK_FAILS =
      "A check fails, so some year is not creditable. See the sheet Checks.";

  /**
   * A result before and after. A value is null where there is none.
   *
   * @param row its row's keys, or "total"
   * @param headline whether a portfolio lists it
   */
  public record BeforeAndAfter(
      String symbol,
      String unit,
      String row,
      @Nullable Object before,
      @Nullable Object after,
      boolean headline) {}

  public boolean needsAttention() {
    return checkFailed || !lacking.isEmpty() || !warnings.isEmpty();
  }

  /** In a few words. */
  public String standing() {
    int open = resultWarnings.openIds().size();
    if (needsAttention()) {
      return !lacking.isEmpty()
          ? "needs inputs"
          : checkFailed ? "a check fails" : "see the warnings";
    }
    int checks = undecided.size();
    return "done"
        + (checks == 0 ? "" : ", " + checks + (checks == 1 ? " check" : " checks") + " to decide")
        + (open == 0 ? "" : ", " + WarningList.standing(open, 0));
  }

  public String text() {
    var table = new TextTable(column -> column > 1);
    table.add(List.of("", "", "before", "after", "change", ""));
    Function<BeforeAndAfter, ChangeFormat> formats = formats(figures);
    for (BeforeAndAfter figure : figures) {
      ChangeFormat format = formats.apply(figure);
      table.add(
          List.of(
              figure.symbol,
              figure.row,
              shown(figure.before, format),
              shown(figure.after, format),
              change(figure, format),
              figure.unit));
    }
    var text = new StringBuilder((from.equals(to) ? from : from + " to " + to) + "\n\n" + table);
    sections()
        .forEach(
            (heading, lines) -> {
              text.append('\n').append(heading).append(":\n");
              lines.forEach(line -> text.append("  ").append(line).append('\n'));
            });
    return text + (checkFailed ? "\n" + CHECK_FAILS + "\n" : "");
  }

  /** The same as the text, for a page to lay out. */
  public JsonObject json() {
    Function<BeforeAndAfter, ChangeFormat> formats = formats(figures);
    Map<String, List<String>> sections = new LinkedHashMap<>();
    if (checkFailed) {
      sections.put("Not creditable", List.of(CHECK_FAILS));
    }
    sections.putAll(sections());
    return new JsonObject()
        .with("title", title)
        .with("from", from)
        .with("to", to)
        .with("standing", standing())
        .with("needs_attention", needsAttention())
        .withEach("figures", figures, figure -> json(figure, formats.apply(figure)))
        .withEach(
            "sections",
            List.copyOf(sections.entrySet()),
            section ->
                new JsonObject()
                    .with("heading", section.getKey())
                    .with("lines", section.getValue()));
  }

  private static JsonObject json(BeforeAndAfter figure, ChangeFormat format) {
    return new JsonObject()
        .with("symbol", figure.symbol)
        .with("unit", figure.unit)
        .with("row", figure.row)
        .with("headline", figure.headline)
        .with("before", shown(figure.before, format))
        .with("after", shown(figure.after, format))
        .with("change", change(figure, format));
  }

  private static String change(BeforeAndAfter figure, ChangeFormat format) {
    return figure.before instanceof Double before && figure.after instanceof Double after
        ? format.changes().signed(after - before)
        : "";
  }

  /** The lists that have something, under their headings. */
  Map<String, List<String>> sections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    sections.put("Needed before there are results", lacking.stream().map(Fault::message).toList());
    sections.put("Checks that now need more inputs", undecided);
    sections.put("Kept in the workbook, but not used by " + to, keptAside);
    sections.put("New in " + to, added);
    sections.put("Not kept as it was", warnings);
    sections.put("Also changed", remarks);
    sections.put("Warnings", resultWarnings.texts());
    sections.values().removeIf(List::isEmpty);
    return sections;
  }

  /** A column has figures of several kinds, and each kind has one format. */
  static Function<BeforeAndAfter, ChangeFormat> formats(List<BeforeAndAfter> figures) {
    Function<BeforeAndAfter, String> kind = one -> one.unit.isEmpty() ? one.symbol : one.unit;
    Map<String, ChangeFormat> formats = new HashMap<>();
    figures.stream()
        .collect(Collectors.groupingBy(kind))
        .forEach(
            (name, alike) ->
                formats.put(
                    name,
                    ChangeFormat.of(
                        alike.stream().map(BeforeAndAfter::before).toList(),
                        alike.stream().map(BeforeAndAfter::after).toList())));
    return figure -> Objects.requireNonNull(formats.get(kind.apply(figure)));
  }

  /** For a column of a table, so a sentence is cut short. */
  static String shown(@Nullable Object value, ChangeFormat format) {
    return value == null
        ? "none"
        : Values.shown(value, format.values()).replaceFirst("(?s)(.{27}).{4,}", "$1...");
  }
}
