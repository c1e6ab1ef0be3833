package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.report.equations.TakenBranch;
import org.cdmcalc.analysis.report.equations.UsedEquations;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.LinearMath;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.jspecify.annotations.Nullable;

/** The equations behind each result, on the branches taken, in symbols and then with values. */
final class CalculationSection {
  /** With more years or rows than these, one stands for the others. */
  private static final int MOST_YEARS_WORKED = 3;

  private static final int MOST_ROWS_WORKED = 6;

  private final ShownValues values;
  private final ReportWords words;
  private final UsedEquations equations;
  private final Outline outline;
  private final LinearMath linear;
  private final Set<TakenBranch.Selection> named = new HashSet<>();
  private final Set<String> defined = new HashSet<>();

  /** The one year whose values are put in, or null if every year's are. */
  private final @Nullable Integer year;

  CalculationSection(
      ShownValues values, UsedEquations equations, Outline outline, @Nullable Integer chosen) {
    this.values = values;
    this.words = values.words();
    this.equations = equations;
    this.outline = outline;
    linear = new LinearMath(words::text);
    int years = values.methodology().years().map(table -> values.rows(table).size()).orElse(0);
    year =
        chosen == null && years > MOST_YEARS_WORKED
            ? Integer.valueOf(values.result().project().year(0))
            : chosen;
  }

  void write(String title) {
    if (equations.byResult().isEmpty() && equations.others().isEmpty()) {
      return;
    }
    outline.section(title);
    outline.lead(
        Prose.of(
            "Each equation is given in the form that applies to this project, and then with "
                + (year == null ? "its values" : "the values of " + year)
                + ". Values are rounded for reading, and were not rounded in the calculation."));
    equations
        .byResult()
        .forEach(
            (figure, used) -> {
              outline.subsection(figure.title());
              int[] given = values.result().overruledRows(figure);
              if (given.length > 0) {
                outline.text(
                    ReportWords.symbol(figure)
                        .plus(
                            " was given"
                                + (figure.table().isParameters()
                                    ? ""
                                    : " for "
                                        + labels(figure, Arrays.stream(given).boxed().toList())))
                        .plus(", and was not computed here."));
              }
              part(used);
            });
    if (!equations.others().isEmpty()) {
      outline.subsection("Supporting equations");
      part(equations.others());
    }
  }

  private void part(List<UsedEquations.Equation> used) {
    used.forEach(this::equation);
    List<Variable> yearly =
        used.stream()
            .map(UsedEquations.Equation::variable)
            .filter(variable -> variable.table().isYears())
            .toList();
    if (year != null && yearly.size() > 1 && values.rows(yearly.get(0).table()).size() > 1) {
      outline.table(
          Prose.of("These values in each year"), values.grids(yearly.get(0).table(), yearly));
    }
  }

  private void equation(UsedEquations.Equation equation) {
    Variable variable = equation.variable();
    String place = ReportWords.place(variable, values.methodology());
    // A result's description is already the heading above it.
    Prose caption =
        Prose.join(
            ": ",
            List.of(
                Prose.of(place, Style.STRONG),
                equations.byResult().containsKey(variable)
                    ? Prose.of("")
                    : words.subject(variable).in(Style.STRONG)));
    if (!caption.runs().isEmpty()) {
      outline.lead(caption.in(Style.STRONG));
    }
    Set<Prose> said = new HashSet<>();
    equation
        .forms()
        .forEach(
            (form, rows) -> {
              boolean zero = TakenBranch.isZero(form);
              if (!zero) {
                outline.add(new Block.Equation(Typesetter.worked(variable, "", List.of(form))));
              }
              List<Integer> worked = worked(variable, rows);
              work(equation, zero ? List.copyOf(rows) : worked, said);
              if (!zero
                  && worked.size() < rows.size()
                  && (equation.forms().size() > 1 || !variable.table().isYears())) {
                line(
                    Prose.of(
                        variable.table().isYears()
                            ? "This form applies in " + labels(variable, rows) + "."
                            : "Likewise for "
                                + ReportWords.count(rows.size() - worked.size(), "more row")
                                + ", in the calculation workbook.",
                        Style.QUIET));
              }
              TakenBranch.symbols(form).forEach(this::define);
            });
  }

  private String labels(Variable variable, Collection<Integer> rows) {
    Rows all = values.rows(variable.table());
    if (variable.table().isYears()) {
      return rows.stream().map(all::label).collect(Collectors.joining(", "));
    }
    return rows.stream().limit(MOST_ROWS_WORKED).map(all::label).collect(Collectors.joining("; "))
        + (rows.size() > MOST_ROWS_WORKED
            ? " and " + (rows.size() - MOST_ROWS_WORKED) + " more"
            : "");
  }

  /** Those of the chosen year if there are any, and of many rows one that is not zero. */
  private List<Integer> worked(Variable variable, Collection<Integer> rows) {
    Rows all = values.rows(variable.table());
    List<Integer> ofYear =
        rows.stream()
            .filter(row -> year == null || all.year(row) == null || year.equals(all.year(row)))
            .toList();
    return !ofYear.isEmpty() && ofYear.size() <= MOST_ROWS_WORKED
        ? ofYear
        : (ofYear.isEmpty() ? rows : ofYear)
            .stream()
                .sorted(Comparator.comparing(row -> values.evaluation().number(variable, row) == 0))
                .limit(1)
                .toList();
  }

  /** Rows that would read the same share a line. */
  private void work(UsedEquations.Equation equation, List<Integer> rows, Set<Prose> said) {
    Variable variable = equation.variable();
    record Working(Prose sum, Set<Prose> reasons) {}
    Map<Working, List<Integer>> alike = new LinkedHashMap<>();
    for (int row : rows) {
      TakenBranch branch =
          TakenBranch.inValues(
              values.evaluation(),
              variable,
              row,
              cell -> values.quantity(cell.variable(), cell.row()));
      Prose value =
          words.text(
              values
                  .quantity(variable, row)
                  .toString()
                  .replace(' ', '\u00A0')
                  .replaceFirst("^-", "−"));
      Prose sum =
          branch
                  .term()
                  .walk()
                  .allMatch(part -> part.parts().isEmpty() || part instanceof Term.Negate)
              ? ReportWords.symbol(variable)
              : Typesetter.of(branch.term()).accept(linear);
      alike
          .computeIfAbsent(
              new Working(
                  sum.plus(" = ").plus(value.in(Style.STRONG)),
                  BranchReasons.of(
                      values, variable, row, branch, equation.forms().size() > 1, named)),
              unused -> new ArrayList<>())
          .add(row);
    }
    List<Set<Prose>> reasons = alike.keySet().stream().map(Working::reasons).toList();
    Predicate<Prose> common = reason -> reasons.stream().allMatch(some -> some.contains(reason));
    alike.entrySet().stream()
        .limit(MOST_ROWS_WORKED)
        .forEach(
            same -> {
              String label = labels(variable, same.getValue());
              List<Prose> own = same.getKey().reasons.stream().filter(common.negate()).toList();
              line(
                  Prose.of(label.isEmpty() ? "" : label + ":  ", Style.QUIET)
                      .plus(
                          Prose.join(
                              ".  ",
                              List.of(same.getKey().sum, Prose.join(" ", own).in(Style.QUIET)))));
            });
    if (alike.size() > MOST_ROWS_WORKED) {
      line(Prose.of("It is likewise zero in the other rows of this kind.", Style.QUIET));
    }
    line(
        Prose.join(" ", reasons.get(0).stream().filter(common).filter(said::add).toList())
            .in(Style.QUIET));
  }

  /** A symbol that has neither an equation nor a line among the parameters is explained once. */
  private void define(Variable read) {
    if (read.role() == Variable.Role.FORMULA
        && !equations.isShown(read)
        && equations.constantSource(read).isEmpty()
        && !values.rows(read.table()).anyGiven(read)
        && defined.add(read.symbol() + read.description())) {
      line(
          ReportWords.symbol(read)
              .plus(": ")
              .plus(words.description(read))
              .plus(".")
              .in(Style.QUIET));
    }
  }

  private void line(Prose prose) {
    if (!prose.runs().isEmpty()) {
      outline.add(new Block.Paragraph(prose, Block.Paragraph.Kind.WORKING));
    }
  }
}
