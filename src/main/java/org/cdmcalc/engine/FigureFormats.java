package org.cdmcalc.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.text.ColumnFormat;
import org.jspecify.annotations.Nullable;

/** The number formats of a result's figures, where these stand side by side. */
public final class FigureFormats {
  private final Map<Variable, ColumnFormat> formats = new HashMap<>();

  /** Figures in one unit are rounded alike, so that a line of them can be added up by eye. */
  public FigureFormats(Result result, List<Variable> figures) {
    for (Variable figure : figures) {
      formats.put(
          figure,
          figure.type().whole()
              ? ColumnFormat.PLAIN
              : ColumnFormat.of(cells(result, figure), beside(result, figure, figures)));
    }
  }

  /** Its value in each row, with null where it has none. */
  public static List<@Nullable Object> cells(Result result, Variable figure) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int row = 0; row < result.project().rows(figure.table()).size(); row++) {
      cells.add(result.value(figure, row));
    }
    return cells;
  }

  /** For amounts of credits, which are shown as finely as the yearly results that add up. */
  public static ColumnFormat ofCredits(Result result, List<?> values) {
    return ColumnFormat.of(
        values,
        result.yearlyFigures().stream()
            .filter(Variable::addsUp)
            .flatMap(figure -> cells(result, figure).stream())
            .toList());
  }

  /** The values of those figures that are amounts in its unit. */
  public static List<?> beside(Result result, Variable figure, List<Variable> figures) {
    Unit unit = figure.type().unit();
    return figures.stream()
        .filter(other -> unit.isAmount() && other.table() == figure.table())
        .filter(other -> other.type().unit().sameAs(unit))
        .flatMap(other -> cells(result, other).stream())
        .toList();
  }

  /** A value of the figure, or a total or an average of its values. No value is empty text. */
  public String show(Variable figure, @Nullable Object value) {
    return Values.shown(value, Objects.requireNonNull(formats.get(figure)));
  }
}
