package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.analysis.explain.RowTable;
import org.cdmcalc.analysis.explain.TreeLimits;
import org.cdmcalc.analysis.explain.Working;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Words;

/**
 * The annex of a full report: every formula that the run used, worked for one row, with the values
 * of every year and the members of each sample group.
 */
final class DerivationSection {
  private static final TreeLimits GROUP_ROWS = new TreeLimits(1, ShownValues.MOST_ROWS);

  private final ShownValues values;
  private final int yearRow;
  private final List<Block> blocks;
  private final Set<String> groupsListed = new HashSet<>();

  DerivationSection(ShownValues values, int yearRow, List<Block> blocks) {
    this.values = values;
    this.yearRow = yearRow;
    this.blocks = blocks;
  }

  void write() {
    Methodology methodology = values.methodology();
    blocks.add(new Block.Heading(1, "Annex: full derivation"));
    blocks.add(
        Block.Paragraph.of(
            "These are all the formulas that the results and the checks rest on. Each is worked"
                + " once"
                + methodology
                    .years()
                    .map(
                        years -> ", for " + values.rows(years).label(yearRow) + " where it applies")
                    .orElse("")
                + ". Values are rounded for reading, and were not rounded in the calculation."));
    methodology.variables().stream()
        .filter(this::isEquation)
        .collect(Groups.by(this::section))
        .forEach(
            (title, variables) -> {
              blocks.add(new Block.Heading(2, title));
              variables.forEach(this::equation);
              byRow(variables);
            });
  }

  /** A default that is worked out from other values is an equation too. */
  private boolean isEquation(Variable variable) {
    return (variable.role() == Variable.Role.FORMULA
            || (variable.role() == Variable.Role.INPUT
                && variable.type().isNumber()
                && variable
                    .formula()
                    .filter(term -> term.variables().findAny().isPresent())
                    .isPresent()))
        && computedRows(variable).findAny().isPresent();
  }

  private IntStream computedRows(Variable variable) {
    Rows rows = values.rows(variable.table());
    return IntStream.range(0, rows.size())
        .filter(row -> values.result().isEvaluated(variable, row) && !rows.isGiven(variable, row));
  }

  private String section(Variable variable) {
    Header origin = variable.origin();
    String section = variable.section().isEmpty() ? origin.title() : variable.section();
    return origin.isLibrary() || origin.id().equals(values.methodology().id())
        ? section
        : origin.label() + ": " + section;
  }

  /** A row of the chosen year if there is one, and then one whose value is neither zero nor no. */
  private int exampleRow(Variable variable) {
    Rows rows = values.rows(variable.table());
    Optional<Table> years = values.methodology().years().filter(variable.table()::reaches);
    return computedRows(variable)
        .boxed()
        .min(
            Comparator.comparing(
                    (Integer row) ->
                        years.filter(table -> rows.rowIn(table, row) != yearRow).isPresent())
                .thenComparing(row -> values.evaluation().number(variable, row) == 0))
        .orElseThrow();
  }

  private void equation(Variable variable) {
    int row = exampleRow(variable);
    Working working = Working.of(values.evaluation(), variable, row, new TreeLimits(1, 1));
    String unit = values.quantity(variable, row).unit();
    blocks.add(
        Block.Paragraph.caption(
            values
                .words()
                .text(variable.words().finding())
                .in(Style.STRONG)
                .plus(
                    values.words().text(unit.isEmpty() ? "" : " (" + ReportWords.unit(unit) + ")"))
                .plus(variable.role() == Variable.Role.INPUT ? ", by default" : "")
                .plus(
                    variable.citation().isEmpty() ? "" : "  " + variable.citation(), Style.QUIET)));
    blocks.add(new Block.Equation(Typesetter.of(variable)));
    Term formula = variable.formula().orElseThrow();
    if (!(formula instanceof Term.Literal)) {
      Term value = values.quantity(variable, row).asTerm();
      boolean trivial =
          working
              .withValues()
              .walk()
              .allMatch(part -> part.parts().isEmpty() || part instanceof Term.Negate);
      blocks.add(
          new Block.Equation(
              Typesetter.worked(
                  variable,
                  values.rows(variable.table()).label(row),
                  trivial || variable.type().kind() == Type.Kind.YES_NO
                      ? List.of(value)
                      : List.of(working.withValues(), value))));
    }
    remarks(variable, row, working);
    if (working.tables().stream().anyMatch(RowTable::isGroup) && !variable.equations().isEmpty()) {
      computedRows(variable)
          .limit(ShownValues.MOST_ROWS)
          .forEach(each -> groups(variable, each, each == row));
    }
  }

  private void remarks(Variable variable, int row, Working working) {
    Prose reason =
        new Conditions(values, variable.table(), row).reason(working.conditions().values());
    List<Prose> remarks = new ArrayList<>();
    if (!reason.runs().isEmpty()) {
      remarks.add(Prose.of("This branch applies, because ").plus(reason).plus("."));
    }
    working.decisions().stream()
        .filter(decision -> !working.conditions().containsKey(decision))
        .map(values.words()::text)
        .forEach(remarks::add);
    if (variable.role() == Variable.Role.FORMULA && !variable.source().isEmpty()) {
      remarks.add(Prose.of("Source: " + Words.sentence(variable.source())));
    }
    if (!remarks.isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              Prose.join(" ", remarks).in(Style.QUIET), Block.Paragraph.Kind.WORKING));
    }
  }

  /** All the rows where the equation is worked, and the members alone in the other years. */
  private void groups(Variable variable, int row, boolean inFull) {
    String keys = values.rows(variable.table()).label(row);
    for (RowTable group : Working.of(values.evaluation(), variable, row, GROUP_ROWS).tables()) {
      if (!group.isGroup() || !groupsListed.add(group.selection())) {
        continue;
      }
      String title =
          group.groupName() + (keys.isEmpty() ? "" : ", " + keys) + ": " + group.extent() + ". ";
      if (!inFull) {
        blocks.add(
            Block.Paragraph.of(Prose.of(title).plus(group.members(keys) + ".", Style.QUIET)));
        continue;
      }
      blocks.add(Block.Paragraph.caption(Prose.of(title)));
      blocks.addAll(
          ShownValues.split(
              group.cells().stream().map(line -> line.stream().map(Prose::of).toList()).toList(),
              1,
              group::holdsValues));
      String legend =
          group.facts().stream()
              .map(fact -> fact.symbol() + ": " + Words.sentence(fact.description()))
              .collect(Collectors.joining(" "));
      blocks.add(Block.Paragraph.of((group.foldedNote() + " " + legend).strip(), Style.QUIET));
    }
  }

  private void byRow(List<Variable> variables) {
    variables.stream()
        .filter(variable -> values.rows(variable.table()).size() > 1)
        .filter(variable -> variable.table().isYears() || variable.type().hasUnits())
        .collect(Groups.by(Variable::table))
        .forEach(
            (table, columns) -> {
              String title =
                  table.isYears() ? "Values in each year" : "Values in each row of " + table;
              blocks.add(Block.Paragraph.caption(Prose.of(title, Style.STRONG)));
              blocks.addAll(values.grids(table, columns));
            });
  }
}
