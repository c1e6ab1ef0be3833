package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Origin;
import org.cdmcalc.catalogue.Dependencies;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.text.Words;

/** The inputs: a "Data / Parameter" table for each quantity, and the values row by row. */
final class DataSection {
  private static final int MOST_SOURCES = 6;

  private final ShownValues figures;
  private final List<Block> blocks;
  private final Dependencies dependencies;

  DataSection(ShownValues figures, List<Block> blocks) {
    this.figures = figures;
    this.blocks = blocks;
    dependencies = new Dependencies(figures.methodology());
  }

  void write() {
    blocks.add(new Block.Heading(1, "Data and parameters"));
    blocks.add(
        Block.Paragraph.of(
            "Values are in the catalogue's units, and u is the fuel_unit that goes with them. A"
                + " star marks a default."));
    for (Table table : figures.methodology().usedTables()) {
      List<Variable> inputs = table.variables().stream().filter(this::isShown).toList();
      if (inputs.isEmpty()
          && (table.kind() != Table.Kind.LISTED || figures.rows(table).size() == 0)) {
        continue;
      }
      blocks.add(
          new Block.Heading(
              2, table.isParameters() ? "For the whole project" : "The table " + table.name()));
      if (!table.isParameters()) {
        blocks.add(Block.Paragraph.caption(Prose.of(Words.sentence(table.description()))));
        blocks.addAll(figures.grids(table, inputs));
      }
      choices(table, inputs.stream().filter(input -> !input.type().isNumber()).toList());
      inputs.stream().filter(input -> input.type().isNumber()).forEach(this::card);
    }
  }

  private boolean isShown(Variable variable) {
    return variable.role() != Variable.Role.KEY
        && figures.methodology().uses(variable)
        && (figures.rows(variable.table()).anyGiven(variable)
            || figures.result().defaultedRows(variable).length > 0);
  }

  /** Choices, dates and declarations need a line each, and no table of their own. */
  private void choices(Table table, List<Variable> inputs) {
    if (inputs.isEmpty()) {
      return;
    }
    List<List<Prose>> rows = new ArrayList<>();
    rows.add(Stream.of("Symbol", "Description", "Value", "Source").map(Prose::of).toList());
    for (Variable input : inputs) {
      rows.add(
          List.of(
              ShownValues.symbol(input),
              Prose.of(input.description()),
              table.isParameters() ? figures.cell(input, 0) : Prose.of(""),
              Prose.of(source(input))));
    }
    if (!table.isParameters()) {
      rows.replaceAll(row -> List.of(row.get(0), row.get(1), row.get(3)));
    }
    blocks.add(new Grid(Grid.Layout.COLUMNS, rows, column -> false));
  }

  private void card(Variable input) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("Unit", input.type().unitLabel());
    lines.put("Description", input.description());
    lines.put("Value applied", value(input));
    lines.put("Source of data", source(input));
    lines.put("Measurement", input.monitored());
    lines.put("Purpose", purpose(input));
    lines.put("In the text", input.citation());
    List<List<Prose>> rows = new ArrayList<>();
    rows.add(List.of(Prose.of("Data / Parameter"), ShownValues.symbol(input)));
    lines.forEach(
        (heading, text) -> {
          if (!text.isEmpty()) {
            rows.add(List.of(Prose.of(heading), Prose.of(text)));
          }
        });
    blocks.add(new Grid(Grid.Layout.CARD, rows, column -> false));
  }

  private String value(Variable input) {
    if (!input.table().isParameters()) {
      return "See the table " + input.table() + ".";
    }
    String givenAs = Origin.of(figures.result().project(), input, 0).givenAs();
    return figures.quantity(input, 0) + (givenAs.isEmpty() ? "" : ", given as " + givenAs);
  }

  private String source(Variable input) {
    List<String> sources =
        figures
            .rowsWithValue(input)
            .mapToObj(row -> Origin.of(figures.result().project(), input, row))
            .filter(origin -> origin.kind() != Origin.Kind.COMPUTED)
            .map(
                origin ->
                    (origin.kind() == Origin.Kind.DEFAULT
                            ? "Default: "
                            : origin.kind() == Origin.Kind.OVERRULED ? "Given, not computed. " : "")
                        + (origin.source().isEmpty() ? "No source stated." : origin.source()))
            .distinct()
            .toList();
    return sources.stream().limit(MOST_SOURCES).collect(Collectors.joining("\n"))
        + (sources.size() > MOST_SOURCES
            ? "\nand " + (sources.size() - MOST_SOURCES) + " more"
            : "");
  }

  private String purpose(Variable input) {
    // A fuel's density does its work as values are read, where no formula touches it.
    if (!figures.result().isTouched(input) && !input.symbol().equals(Table.DENSITY)) {
      return "Not needed in this run.";
    }
    Set<String> inRun =
        Stream.concat(
                figures.methodology().results().stream(),
                figures.result().checks().stream().map(Verdict::condition))
            .map(Variable::symbol)
            .collect(Collectors.toSet());
    List<String> affected =
        dependencies.affected(List.of(input)).stream().filter(inRun::contains).toList();
    return affected.isEmpty() ? "" : "Can bear on " + String.join(", ", affected) + ".";
  }
}
