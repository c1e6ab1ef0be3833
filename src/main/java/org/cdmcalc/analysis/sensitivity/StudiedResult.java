package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.WhatIf;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.BadValueException;
import org.jspecify.annotations.Nullable;

/** The result that is studied: one cell, or the total or the average of a number over years. */
public final class StudiedResult {
  private static final String USUAL = "ER";

  private final SelectedRows cells;
  private final WhatIf whatIf;
  private final Object value;
  private final List<BitSet> read = new ArrayList<>();

  private StudiedResult(Project project, SelectedRows cells) {
    this.cells = cells;
    whatIf = new WhatIf(project);
    value = Objects.requireNonNull(in(whatIf));
    for (Variable variable : project.methodology().variables()) {
      var rows = new BitSet();
      IntStream.range(0, project.rows(variable.table()).size())
          .filter(row -> whatIf.wasRead(variable, row))
          .forEach(rows::set);
      read.add(rows);
    }
  }

  static StudiedResult of(Result result, Selector selector, String written)
      throws BadValueException {
    Project project = result.project();
    SelectedRows cells =
        selector.named(
            written.isEmpty() ? usual(result.methodology()) : written, result::isEvaluated);
    Variable variable = cells.variable();
    Rows rows = project.rows(variable.table());
    String first = variable.symbol() + "[" + rows.label(cells.rows().get(0)) + "]";
    if (cells.rows().size() > 1 && !(variable.table().isYears() && variable.type().isNumber())) {
      throw new BadValueException(
          cells.name()
              + " has a value in several rows of "
              + variable.table()
              + ". Name one, as in "
              + first
              + ".");
    }
    if (variable.table().isYears()
        && !cells.name().contains("[")
        && cells.rows().size() < rows.size()) {
      throw new BadValueException(
          cells.name() + " has no value in some years. Name one, as in " + first + ".");
    }
    return new StudiedResult(project, cells);
  }

  /** A list of results usually works up to the one that matters. */
  private static String usual(Methodology methodology) {
    List<Variable> results = methodology.results();
    return Collections.min(
            results,
            Comparator.comparing((Variable result) -> !result.symbol().equals(USUAL))
                .thenComparing(result -> result.type().kind())
                .thenComparing(result -> -results.indexOf(result)))
        .symbol();
  }

  /** Such as "ER, total of 3 years". */
  public String name() {
    int count = cells.rows().size();
    return cells.name()
        + (count == 1
            ? ""
            : ", " + (cells.variable().addsUp() ? "total" : "average") + " of " + count + " years");
  }

  public Variable variable() {
    return cells.variable();
  }

  public String unit() {
    return cells.unit();
  }

  /** In the project as it is: a Double, Boolean, LocalDate or String. */
  public Object value() {
    return value;
  }

  public boolean isNumber() {
    return value instanceof Double;
  }

  /** Whether the figure, in the project as it is, rests on this cell. */
  boolean reads(Variable variable, int row) {
    return read.get(variable.id()).get(row);
  }

  /** The figure with these changes alone, or null if it then has no value. */
  @Nullable Object with(Consumer<WhatIf> changes) {
    whatIf.reset();
    changes.accept(whatIf);
    return in(whatIf);
  }

  @Nullable Object in(WhatIf changed) {
    List<Integer> rows = cells.rows();
    if (rows.size() == 1) {
      return changed.value(cells.variable(), rows.get(0));
    }
    double total = 0;
    for (int row : rows) {
      if (!(changed.value(cells.variable(), row) instanceof Double number)) {
        return null;
      }
      total += number;
    }
    return cells.variable().addsUp() ? total : total / rows.size();
  }
}
