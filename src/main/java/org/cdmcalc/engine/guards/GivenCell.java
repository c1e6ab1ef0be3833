package org.cdmcalc.engine.guards;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;

/** An amount that the user gave. */
record GivenCell(Variable variable, int row, double value) {
  /** Other years show what is typical only if they are within this factor of each other. */
  private static final double AGREEMENT = 3;

  /** The amounts that a term is worked out from. Of many rows, the one that weighs most. */
  static List<GivenCell> behind(TermValues values, Term term, Table table, int row) {
    Set<GivenCell> found = new LinkedHashSet<>();
    collect(values, term, table, row, found);
    return List.copyOf(found);
  }

  String place(Project project) {
    return project.rows(variable.table()).place(variable, row);
  }

  String unit() {
    return variable.type().unit().toString();
  }

  /**
   * The median of what is given in the rows that differ from this one in the year alone. It is NaN
   * unless there are two or more that agree, since this year might otherwise be the right one.
   */
  double inOtherYears(Project project) {
    Rows rows = project.rows(variable.table());
    List<Variable> keys =
        variable.table().keys().stream()
            .filter(key -> !key.symbol().equals(Table.YEAR_KEY))
            .toList();
    double[] others =
        IntStream.range(0, rows.size())
            .filter(
                other ->
                    other != row
                        && keys.stream()
                            .allMatch(
                                key ->
                                    Objects.equals(rows.given(key, other), rows.given(key, row))))
            .mapToDouble(other -> rows.given(variable, other) instanceof Double given ? given : 0)
            .filter(given -> given > 0)
            .sorted()
            .toArray();
    return others.length < 2 || others[others.length - 1] > AGREEMENT * others[0]
        ? Double.NaN
        : others[others.length / 2];
  }

  /** The row's own fuel unit, or u if it has none. */
  String fuelUnit(Project project) {
    Rows rows = project.rows(variable.table());
    return project
        .methodology()
        .fuelUnitOf(variable.table())
        .map(unit -> project.rows(unit.table()).given(unit, rows.rowIn(unit.table(), row)))
        .map(Object::toString)
        .orElse(Unit.FUEL);
  }

  private static void collect(
      TermValues values, Term term, Table table, int row, Set<GivenCell> found) {
    if (term instanceof Term.Ref ref) {
      follow(
          values,
          ref.variable(),
          values.project().rows(table).rowIn(ref.variable().table(), row),
          found);
    } else if (term instanceof Term.If branches) {
      boolean taken =
          Boolean.TRUE.equals(values.value(branches.condition(), Type.YES_NO, table, row));
      collect(values, taken ? branches.then() : branches.otherwise(), table, row, found);
    } else if (term instanceof Term.Aggregate rows) {
      int weightiest = weightiest(values, rows, table, row);
      if (weightiest >= 0) {
        collect(values, rows.term(), rows.table(), weightiest, found);
      }
    } else if (!(term instanceof Term.Call call && call.function() == Builtin.MEDIAN)) {
      term.parts().forEach(part -> collect(values, part, table, row, found));
    }
  }

  private static void follow(TermValues values, Variable variable, int row, Set<GivenCell> found) {
    if (!variable.type().isNumber() || variable.type().whole()) {
      return;
    }
    if (values.project().rows(variable.table()).given(variable, row) instanceof Double value) {
      found.add(new GivenCell(variable, row, value));
    } else {
      variable.formula().ifPresent(term -> collect(values, term, variable.table(), row, found));
    }
  }

  /** The kept row with the largest term, or the smallest for a minimum. Without one, -1. */
  static int weightiest(TermValues values, Term.Aggregate term, Table table, int row) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    Term filter = term.filter();
    for (int member : values.project().matches(table, term.table())[row]) {
      if ((filter == null
              || Boolean.TRUE.equals(values.value(filter, Type.YES_NO, term.table(), member)))
          && values.value(term.term(), term.type(), term.table(), member) instanceof Double value) {
        double weight = term.reduction() == Term.Reduction.MIN ? -value : value;
        if (weight > most) {
          best = member;
          most = weight;
        }
      }
    }
    return best;
  }
}
