package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.analysis.explain.Origin;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.analysis.report.equations.UsedEquations;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.InputTiming;
import org.cdmcalc.engine.InputTiming.Timing;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Words;

/** The inputs: the choices, those fixed ex ante, and those that are monitored. */
final class DataSection {

  private static final int MOST_YEARS_IN_LINE = 3;

  /** In a {@code monitored} line, what follows this is the quality control. */
  private static final String QUALITY = "QA/QC:";

  private final ShownValues values;
  private final ReportWords words;
  private final UsedEquations equations;

  private final Outline outline;
  private final Sources sources;
  private final Map<Timing, List<Variable>> inputs = new EnumMap<>(Timing.class);
  private final List<Variable> unused = new ArrayList<>();

  DataSection(ShownValues values, UsedEquations equations, Outline outline) {
    this.values = values;
    this.words = values.words();
    this.equations = equations;
    this.outline = outline;
    sources = new Sources(values, equations);

    var timing = new InputTiming(values.result().project());
    values.methodology().usedTables().stream()
        .sorted(Comparator.comparing(table -> table.isParameters() ? 0 : table.isYears() ? 1 : 2))
        .flatMap(table -> table.variables().stream())
        .filter(this::hasValue)
        .forEach(input -> sort(input, timing));
  }

  private boolean hasValue(Variable variable) {
    return variable.role() != Variable.Role.KEY
        && values.methodology().uses(variable)
        // The other values' units already say how a fuel is counted.
        && !variable.symbol().equals(Table.FUEL_UNIT)
        && (values.rows(variable.table()).anyGiven(variable)
            || values.result().defaultedRows(variable).length > 0
            || equations.constantSource(variable).isPresent());
  }

  private void sort(Variable input, InputTiming timing) {
    Set<Timing> timings =
        values
            .rowsWithValue(input)
            .mapToObj(row -> timing.of(input, row))
            .collect(Collectors.toCollection(() -> EnumSet.noneOf(Timing.class)));
    if (timings.contains(Timing.PERIOD)) {
      return;
    }
    if (values.purposes().of(input).isEmpty()) {
      if (values.rows(input.table()).anyGiven(input) && input.carried().isEmpty()) {
        unused.add(input);
      }
      return;
    }
    // Statistics that are fixed ex ante stay so, though later years are listed beside them.
    if (InputTiming.hasOwnYears(input.table()) && timings.contains(Timing.FIXED)) {
      timings.remove(Timing.MONITORED);
    }
    // A fuel's type belongs beside its amount.
    boolean monitored =
        equations.constantSource(input).isEmpty()
            && (timings.contains(Timing.MONITORED)
                || (!input.type().isNumber() && input.table().liesInYears() && !fitsInLine(input)));
    inputs
        .computeIfAbsent(monitored ? Timing.MONITORED : Timing.FIXED, unused -> new ArrayList<>())
        .add(input);
  }

  private static boolean isChoice(Variable input) {
    return input.table().isParameters() && !input.type().isNumber();
  }

  private List<Variable> parameters(Timing timing) {
    return inputs.getOrDefault(timing, List.of()).stream()
        .filter(input -> !isChoice(input))
        .toList();
  }

  boolean has(Timing timing) {
    return !parameters(timing).isEmpty();
  }

  /** What was given, though no figure and no check needed it. */
  List<Variable> unused() {
    return unused;
  }

  /** A declaration that only a check reads stands beside that check. */
  void choices() {
    List<List<Prose>> rows =
        inputs.values().stream()
            .flatMap(List::stream)
            .filter(DataSection::isChoice)
            .filter(
                input ->
                    !(values.purposes().servesOnlyChecks(input)
                        && FindingsSection.isDeclared(input, values.result())))
            .map(
                input ->
                    List.of(
                        words.description(input),
                        Prose.of(values.quantity(input, 0).digits()),
                        sources.of(input)))
            .toList();
    if (!rows.isEmpty()) {
      outline.section("Methodological choices");
      outline.table(
          "The choices on which the calculation rests",
          List.of("Choice", "Applied", "Source"),
          rows);
    }
  }

  /** A line for each quantity, and then the values of those that have several. */
  void write(Timing timing, String title) {
    Map<Table, List<Variable>> byTable =
        parameters(timing).stream().collect(Groups.by(Variable::table));
    Map<Table, List<Variable>> listed = new LinkedHashMap<>();
    List<List<Prose>> rows = new ArrayList<>();
    byTable.forEach(
        (table, all) -> {
          List<Variable> varying = all.stream().filter(input -> !fitsInLine(input)).toList();
          String reference = "Table\u00A0" + (outline.nextTable() + 1 + listed.size());
          if (!varying.isEmpty()) {
            listed.put(table, varying);
          }
          List<Variable> numbers =
              all.stream().filter(input -> input.type().isNumber() || fitsInLine(input)).toList();
          if (!numbers.isEmpty() && table.hasNamedRows()) {
            rows.add(List.of(words.text(ReportWords.title(table))));
          }
          for (Variable input : numbers) {
            rows.add(line(input, reference));
            rows.addAll(monitoring(input, timing));
          }
        });
    outline.table(title, List.of("Parameter", "Value", "Unit", "Source", "Purpose"), rows);
    listed.forEach(
        (table, columns) -> {
          boolean marked =
              values.lists(values.rows(table).size())
                  && columns.stream()
                      .anyMatch(column -> values.result().defaultedRows(column).length > 0);
          outline.table(
              words
                  .text(ReportWords.title(table))
                  .plus(
                      marked ? " (" + ShownValues.DEFAULT_MARK + " marks a default)" : "",
                      Style.QUIET),
              values.grids(
                  table,
                  columns.stream()
                      .sorted(Comparator.comparing(column -> column.type().isNumber()))
                      .toList()));
        });
  }

  /** Whether its values fit into its own line: one, or one for each of a few years. */
  private boolean fitsInLine(Variable input) {
    Table table = input.table();
    int rows = values.rows(table).size();
    int defaults = values.result().defaultedRows(input).length;
    // A choice that no row states needs no column.
    return table.isParameters()
        || (!input.type().isNumber() && !values.rows(table).anyGiven(input) && isConstant(input))
        || (table.isYears()
            && values.rowsWithValue(input).count() == rows
            && (defaults == 0 || defaults == rows)
            && (rows <= MOST_YEARS_IN_LINE || isConstant(input)));
  }

  private boolean isConstant(Variable input) {
    return values
            .rowsWithValue(input)
            .mapToObj(row -> values.quantity(input, row))
            .distinct()
            .count()
        == 1;
  }

  private String value(Variable input) {
    if (isConstant(input)) {
      return values.quantity(input, values.rowsWithValue(input).findFirst().orElse(0)).digits();
    }
    List<Quantity> years =
        Quantity.inColumn(
            values.rowsWithValue(input).mapToObj(row -> values.quantity(input, row)).toList());
    return IntStream.range(0, years.size())
        .mapToObj(
            row ->
                years.get(row).digits() + "\u00A0(" + values.rows(input.table()).label(row) + ")")
        .collect(Collectors.joining("\n"));
  }

  private List<Prose> line(Variable input, String reference) {
    String givenAs =
        input.table().isParameters()
            ? Origin.of(values.result().project(), input, 0).givenAs()
            : "";
    Prose units =
        sources.byRow(
            input,
            row ->
                words.text(
                    ReportWords.unit(
                        input.type().unit().fuelExponent() == 0
                            ? input.type().unit().toString()
                            : values.quantity(input, row).unit())));
    return List.of(
        ReportWords.label(input).plus("\n").plus(words.description(input)),
        Prose.of(fitsInLine(input) ? value(input) : reference),
        units.text().isEmpty() ? Prose.of("–") : units,
        sources.of(input).plus(givenAs.isEmpty() ? "" : " (as " + givenAs + ")"),
        words.text(values.purposes().of(input)));
  }

  /** What the text asks for. A value that is fixed outright may still have to be restated. */
  private List<List<Prose>> monitoring(Variable input, Timing timing) {
    String asked = input.monitored();
    if (!input.type().isNumber()
        || (timing == Timing.FIXED
            && (asked.isEmpty() || !(input.fixedWhen().orElse(null) instanceof Term.Truth)))) {
      return List.of();
    }
    String[] parts =
        (asked.isEmpty() ? "A value for each year that is used." : asked).split(QUALITY, 2);
    return IntStream.range(0, parts.length)
        .mapToObj(
            part ->
                List.of(
                    Prose.of(part == 0 ? "Frequency and method" : "QA/QC", Style.QUIET),
                    words.text(Words.capital(parts[part].strip())).in(Style.QUIET)))
        .toList();
  }
}
