package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.text.Message;

/**
 * A run's values as a report shows them.
 *
 * @param evaluation of the result's own project, for the parts of formulas that a result does not
 *     keep
 * @param full whether the report has the full derivation, and longer tables
 */
record ShownValues(
    Result result, Evaluation evaluation, ReportWords words, Purposes purposes, boolean full) {
  /** Beyond this, a table belongs in the workbook. */
  static final int MOST_ROWS = 200;

  /** The same for a report that is not full, which then lists none of the rows. */
  private static final int MOST_ROWS_IN_BRIEF = 72;

  /** Letters across a page, in a table. */
  private static final int PAGE_WIDTH = 100;

  static final String DEFAULT_MARK = "*";

  static final String CREDITS_UNIT = "tCO2e";

  /** One of the built-in libraries' variables, such as a year's deficit. */
  Optional<Variable> libraryVariable(String symbol) {
    return methodology().find(symbol).stream()
        .filter(found -> found.origin().isLibrary())
        .findFirst();
  }

  /** An amount of credits in a sentence, with its unit. */
  String tonnes(double amount) {
    return FigureFormats.ofCredits(result, List.of(amount)).show(amount) + "\u00A0" + CREDITS_UNIT;
  }

  /** The project's file or folder. A report is handed on, so it names no folder above that. */
  String projectName() {
    return result.project().place().replaceFirst("^.*[/\\\\](?=.)", "");
  }

  /** What a client is told. A place in it starts with the project's name, and not its path. */
  Prose finding(Message message) {
    return words.text(message.finding().replace(result.project().place(), projectName()));
  }

  Methodology methodology() {
    return result.methodology();
  }

  Rows rows(Table table) {
    return result.project().rows(table);
  }

  /** The rows in which it was given or the run worked it out. */
  IntStream rowsWithValue(Variable variable) {
    return IntStream.range(0, rows(variable.table()).size())
        .filter(row -> result.value(variable, row) != null);
  }

  Quantity quantity(Variable variable, int row) {
    Quantity quantity = Quantity.of(evaluation, variable, row);
    if (result
        .project()
        .months()
        .behind(variable, row)
        .filter(MonthlyValue::isAmount)
        .isPresent()) {
      quantity = Quantity.of(quantity.value(), variable.type(), quantity.unit(), false);
    }
    // An amount reads the same in an equation as in the summary.
    return variable.table().isYears()
            && quantity.precision() == Quantity.Precision.ROUNDED
            && quantity.value() instanceof Double number
            && variable.type().unit().isAmount()
        ? new Quantity(
            number, amountFormat(variable).show(number), quantity.unit(), quantity.precision())
        : quantity;
  }

  private ColumnFormat amountFormat(Variable amount) {
    return ColumnFormat.of(
        FigureFormats.cells(result, amount),
        FigureFormats.beside(result, amount, result.yearlyFigures()));
  }

  /** Its units in the project's rows. There are several if its fuels are counted in several. */
  List<String> units(Variable variable) {
    return variable.type().unit().fuelExponent() == 0
        ? List.of(variable.type().unit().toString())
        : rowsWithValue(variable)
            .mapToObj(row -> quantity(variable, row).unit())
            .distinct()
            .toList();
  }

  boolean isDefault(Variable variable, int row) {
    return variable.role() == Variable.Role.INPUT && !rows(variable.table()).isGiven(variable, row);
  }

  /** Whether a table of so many rows is listed at all. */
  boolean lists(int rows) {
    return full || rows <= MOST_ROWS_IN_BRIEF;
  }

  Prose heading(Prose name, String unit) {
    return name.plus(
        unit.isEmpty() ? Prose.of("") : words.text("\n" + ReportWords.unit(unit)).in(Style.QUIET));
  }

  /** Its heading, and then a cell for each row, in one number format. A default is marked. */
  List<Prose> column(Variable variable, List<Integer> rows) {
    Quantity none = Quantity.of(null, Type.ANY, "", false);
    List<Quantity> cells =
        Quantity.inColumn(
            rows.stream()
                .map(row -> result.value(variable, row) == null ? none : quantity(variable, row))
                .toList());
    List<String> units = units(variable);
    List<Prose> column = new ArrayList<>();
    column.add(
        variable.type().isNumber() && variable.role() != Variable.Role.KEY
            ? heading(ReportWords.symbol(variable), units.size() == 1 ? units.get(0) : "")
            : ReportWords.name(variable));
    for (int line = 0; line < rows.size(); line++) {
      Quantity cell = cells.get(line);
      // The mark goes first, so that the digits stay in line.
      column.add(
          Prose.of(
              cell.value() == null
                  ? ""
                  : (isDefault(variable, rows.get(line)) ? DEFAULT_MARK : "") + cell.digits()));
    }
    return column;
  }

  /** The column, and one of units with no heading if its rows have several. */
  private Stream<List<Prose>> withUnits(Variable variable, List<Integer> rows) {
    if (units(variable).size() <= 1) {
      return Stream.of(column(variable, rows));
    }
    Stream<String> units =
        rows.stream()
            .map(row -> result.value(variable, row) == null ? "" : quantity(variable, row).unit());
    return Stream.of(
        column(variable, rows),
        Stream.concat(Stream.of(""), units)
            .map(unit -> words.text(ReportWords.unit(unit)))
            .toList());
  }

  /** Columns, each with its heading first, as rows. */
  static List<List<Prose>> lines(List<List<Prose>> columns) {
    return IntStream.range(0, columns.get(0).size())
        .mapToObj(line -> columns.stream().map(column -> column.get(line)).toList())
        .toList();
  }

  /**
   * A table's columns as one grid or, if they are too wide, as several that each repeat the keys.
   */
  List<Block> grids(Table table, List<Variable> columns) {
    int size = rows(table).size();
    if (columns.size() == 1
        && units(columns.get(0)).size() == 1
        && table.keyNames().size() > 1
        && table.keyNames().contains(Table.YEAR_KEY)) {
      List<List<Prose>> lines = yearsAcross(columns.get(0));
      if (lines.size() <= MOST_ROWS_IN_BRIEF) {
        return List.copyOf(split(lines, table.keyNames().size() - 1, column -> true));
      }
    }
    if (!lists(size)) {
      return List.of(
          Block.Paragraph.of(
              "Its " + ReportWords.count(size, "row") + " are in the calculation workbook."));
    }
    List<Integer> listed = IntStream.range(0, Math.min(MOST_ROWS, size)).boxed().toList();
    List<List<Prose>> all = new ArrayList<>();
    Set<Integer> numeric = new HashSet<>();
    for (Variable variable : Stream.concat(table.keys().stream(), columns.stream()).toList()) {
      if (variable.type().isNumber()) {
        numeric.add(all.size());
      }
      withUnits(variable, listed).forEach(all::add);
    }
    List<Block> blocks =
        new ArrayList<>(
            split(
                hasRunsOfYears(table)
                    ? joinYears(lines(all), table.keyNames().size() - 1)
                    : lines(all),
                table.keyNames().size(),
                numeric::contains));
    if (size > MOST_ROWS) {
      blocks.add(
          Block.Paragraph.of(
              "The calculation workbook has "
                  + ReportWords.count(size - MOST_ROWS, "more row")
                  + ".",
              Style.QUIET));
    }
    return blocks;
  }

  private static boolean hasRunsOfYears(Table table) {
    return table.keyNames().size() > 1
        && table.keyNames().indexOf(Table.YEAR_KEY) == table.keyNames().size() - 1;
  }

  /** Years that follow one another with the same values share a line, as in "2012–2018". */
  private static List<List<Prose>> joinYears(List<List<Prose>> lines, int yearColumn) {
    List<List<Prose>> joined = new ArrayList<>(lines.subList(0, 1));
    for (int first = 1, last = 1; first < lines.size(); first = ++last) {
      List<Prose> line = new ArrayList<>(lines.get(first));
      int year = Integer.parseInt(line.get(yearColumn).text());
      for (; last + 1 < lines.size(); last++) {
        line.set(yearColumn, Prose.of(Integer.toString(year + last + 1 - first)));
        if (!line.equals(lines.get(last + 1))) {
          break;
        }
      }
      line.set(yearColumn, Prose.of(year + (last == first ? "" : "–" + (year + last - first))));
      joined.add(line);
    }
    return joined;
  }

  /** One quantity, with a column for each year. */
  private List<List<Prose>> yearsAcross(Variable variable) {
    Table table = variable.table();
    List<Integer> all = IntStream.range(0, rows(table).size()).boxed().toList();
    List<Prose> cells = column(variable, all);
    List<Prose> years = column(table.variable(Table.YEAR_KEY).orElseThrow(), all);
    List<List<Prose>> names =
        lines(
            table.keys().stream()
                .filter(key -> !key.symbol().equals(Table.YEAR_KEY))
                .map(key -> column(key, all))
                .toList());
    Map<List<Prose>, Map<Prose, Prose>> byName = new LinkedHashMap<>();
    for (int line = 1; line <= all.size(); line++) {
      if (!cells.get(line).text().isEmpty()) {
        byName
            .computeIfAbsent(names.get(line), unused -> new HashMap<>())
            .put(years.get(line), cells.get(line));
      }
    }
    List<Prose> across =
        years.stream().skip(1).distinct().sorted(Comparator.comparing(Prose::text)).toList();
    List<List<Prose>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(
                names.get(0).stream(),
                across.stream().map(year -> year.plus("\n").plus(oneLine(cells.get(0)))))
            .toList());
    byName.forEach(
        (name, values) ->
            lines.add(
                Stream.concat(
                        name.stream(),
                        across.stream().map(year -> values.getOrDefault(year, Prose.of(""))))
                    .toList()));
    return lines;
  }

  private static Prose oneLine(Prose heading) {
    return new Prose(
        heading.runs().stream()
            .map(run -> new Prose.Run(run.text().replace("\n", ", "), run.style()))
            .toList());
  }

  /** Names are let wrap if the table then fits across the page. */
  static List<Grid> split(List<List<Prose>> lines, int keys, IntPredicate holdsNumbers) {
    List<Grid> wrapped = split(lines, keys, holdsNumbers, 13);
    return wrapped.size() == 1 ? wrapped : split(lines, keys, holdsNumbers, 22);
  }

  private static List<Grid> split(
      List<List<Prose>> lines, int keys, IntPredicate holdsNumbers, int widestName) {
    // A heading can wrap at its spaces.
    IntUnaryOperator width =
        column ->
            2
                + Math.min(
                    holdsNumbers.test(column) && column >= keys ? Integer.MAX_VALUE : widestName,
                    Stream.concat(
                            Stream.of(lines.get(0).get(column).asWide().split("\\s")),
                            lines.stream()
                                .skip(1)
                                .flatMap(line -> line.get(column).asWide().lines()))
                        .mapToInt(String::length)
                        .max()
                        .orElse(0));
    List<List<Integer>> parts = new ArrayList<>();
    List<Integer> part = IntStream.range(0, keys).boxed().collect(Collectors.toList());
    for (int column = keys; column < lines.get(0).size(); column++) {
      // A column with no heading stays beside the one before it.
      IntPredicate attached =
          next -> next < lines.get(0).size() && lines.get(0).get(next).runs().isEmpty();
      int needed =
          width.applyAsInt(column) + (attached.test(column + 1) ? width.applyAsInt(column + 1) : 0);
      if (part.size() > keys
          && !attached.test(column)
          && part.stream().mapToInt(width::applyAsInt).sum() + needed > PAGE_WIDTH) {
        parts.add(part);
        part = new ArrayList<>(part.subList(0, keys));
      }
      part.add(column);
    }
    parts.add(part);
    return parts.stream()
        .map(
            shown ->
                new Grid(
                    Grid.Layout.COLUMNS,
                    lines.stream().map(line -> shown.stream().map(line::get).toList()).toList(),
                    column -> column >= keys && holdsNumbers.test(shown.get(column))))
        .toList();
  }
}
