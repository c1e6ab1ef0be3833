package org.cdmcalc.analysis.result;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A result for the terminal: a table by year, then the checks that did not pass, then the notes.
 */
public final class ResultText {

  private static final String BOLD_RED = "\u001b[1;31m";
  private static final String BOLD_YELLOW = "\u001b[1;33m";
  private static final String PLAIN = "\u001b[0m";

  private ResultText() {}

  public static String of(Result result, boolean coloured) {
    WarningList warnings = result.warnings();
    Methodology methodology = result.methodology();
    var text = new StringBuilder(methodology.label() + ": " + methodology.title() + "\n");
    List<Header> tools = methodology.provenance().tools();
    if (!tools.isEmpty()) {
      text.append("with ")
          .append(tools.stream().map(Header::label).collect(Collectors.joining(", ")))
          .append('\n');
    }
    if (!result.project().title().isEmpty()) {
      text.append(Words.inert(result.project().title())).append('\n');
    }
    result
        .figuresByTable()
        .forEach(
            (table, figures) ->
                text.append('\n')
                    .append(
                        table.isParameters()
                            ? parameters(result, figures)
                            : figures(result, table, figures, warnings, coloured)));
    section(text, "Failed checks", result.checkTexts(Outcome.FAIL));
    section(text, "Checks not decided, for want of an input", result.checkTexts(Outcome.UNKNOWN));
    List<Note> notes = result.notes();
    for (Note.Kind kind : Note.Kind.values()) {
      section(
          text,
          heading(kind),
          kind == Note.Kind.WARNING
              ? warnings.texts()
              : notes.stream().filter(note -> note.kind() == kind).map(Note::text).toList());
      if (kind == Note.Kind.WARNING && !warnings.openIds().isEmpty()) {
        text.append(
            "  Correct the input, or answer the warning by its id in the table explanations.\n");
      }
    }
    return text.toString();
  }

  private static String heading(Note.Kind kind) {
    return switch (kind) {
      case WARNING -> "Warnings";
      case GIVEN -> "Given, not computed";
      case DEFAULT -> "Defaults used";
      case REMARK -> "Notes";
    };
  }

  /** One to a line, since some are sentences. */
  private static String parameters(Result result, List<Variable> figures) {
    int width = figures.stream().mapToInt(figure -> figure.symbol().length()).max().orElse(0) + 2;
    var text = new StringBuilder();
    for (Variable figure : figures) {
      String value = (Values.shown(result.value(figure, 0)) + " " + figure.type().unit()).strip();
      text.append(figure.symbol())
          .append(" ".repeat(width - figure.symbol().length()))
          .append(Terminal.wrap(value, " ".repeat(width)))
          .append('\n');
    }
    return text.toString();
  }

  /** A column of a table: its cell in each row, and its total. */
  private record Column(
      Variable figure,
      IntFunction<@Nullable Object> cells,
      OptionalDouble total,
      Function<@Nullable Object, String> format) {
    String show(OptionalDouble value) {
      return value.isPresent() ? format.apply(value.getAsDouble()) : "";
    }
  }

  private static String figures(
      Result result, Table table, List<Variable> figures, WarningList warnings, boolean coloured) {
    Rows rows = result.project().rows(table);
    List<Column> columns = columns(result, table, figures);
    var text = new TextTable(column -> column > 0 && column <= columns.size());
    text.add(line(String.join(", ", table.keyNames()), columns, one -> one.figure.symbol(), ""));
    text.add(line("", columns, one -> one.figure.type().unit().toString(), ""));
    for (int index = 0; index < rows.size(); index++) {
      int row = index;
      text.add(
          line(
              rows.label(row),
              columns,
              one -> one.format.apply(one.cells.apply(row)),
              table.isYears() ? standing(result, row, warnings, coloured) : ""));
    }
    if (!table.isYears()) {
      return text.toString();
    }
    ProjectPeriod period = result.period();
    if (figures.stream().anyMatch(Variable::addsUp)) {
      String remark =
          !result.anyCheckFailed()
              ? ""
              : (period.claimable().isPresent() ? "ER " : "")
                  + "includes years that are not creditable";
      text.add(line("total", columns, one -> one.show(one.total), remark));
      // For one whole year it would repeat the total, and a monitoring period claims no average.
      if (period.number().isEmpty() && period.length().orElse(1) != 1) {
        text.add(line("per year", columns, one -> one.show(period.perYear(one.total)), ""));
      }
    }
    List<String> sentences =
        PeriodSentences.of(result).stream().map(one -> Terminal.wrap(one, "")).toList();
    return text + (sentences.isEmpty() ? "" : "\n" + String.join("\n", sentences) + "\n");
  }

  private static List<Column> columns(Result result, Table table, List<Variable> figures) {
    var formats = new FigureFormats(result, figures);
    List<Column> columns = new ArrayList<>();
    for (Variable figure : figures) {
      columns.add(
          new Column(
              figure,
              row -> result.value(figure, row),
              result.total(figure),
              value -> formats.show(figure, value)));
    }
    ProjectPeriod period = result.period();
    if (table.isYears() && period.claimable().isPresent()) {
      List<Double> values =
          IntStream.range(0, result.project().rows(table).size())
              .mapToObj(row -> period.claimable(row).orElseThrow())
              .toList();
      ColumnFormat format = FigureFormats.ofCredits(result, values);
      columns.add(
          new Column(
              result.methodology().variable(PeriodFigure.CLAIMABLE).orElseThrow(),
              values::get,
              period.claimable(),
              value -> Values.shown(value, format)));
    }
    return columns;
  }

  private static String standing(Result result, int row, WarningList warnings, boolean coloured) {
    Integer year = result.project().rows(result.methodology().years().orElseThrow()).year(row);
    boolean failed = result.standing(row) == Outcome.FAIL;
    String counted = warnings.standing(year);
    String text = failed ? "NOT CREDITABLE" + (counted.isEmpty() ? "" : ", " + counted) : counted;
    return coloured && (failed || !warnings.openIds(year).isEmpty())
        ? (failed ? BOLD_RED : BOLD_YELLOW) + text + PLAIN
        : text;
  }

  private static List<String> line(
      String first, List<Column> columns, Function<Column, String> cell, String last) {
    return Stream.of(Stream.of(first), columns.stream().map(cell), Stream.of(last))
        .flatMap(cells -> cells)
        .toList();
  }

  private static void section(StringBuilder text, String heading, List<String> items) {
    if (!items.isEmpty()) {
      text.append('\n').append(heading).append('\n');
      items.forEach(item -> text.append("  - ").append(Terminal.wrap(item, "    ")).append('\n'));
    }
  }
}
