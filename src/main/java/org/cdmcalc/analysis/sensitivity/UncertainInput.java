package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.engine.WhatIf;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Numbers;

/** Something that a Monte Carlo run draws: one normal deviate moves all its cells together. */
sealed interface UncertainInput {
  /** The normal deviate at the upper end of a 95% interval. */
  double Z = 1.959963984540054;

  String name();

  /** Its 95% interval, and where that comes from. */
  String interval();

  /** Makes the change for a deviate, and says whether a value had to be held at a limit. */
  boolean draw(WhatIf whatIf, double deviate);

  /**
   * A value with this median and these 95% limits, which may be lopsided. Each half is log-normal,
   * or normal if the lower limit is not above zero.
   */
  static double between(double lower, double median, double upper, double deviate) {
    double limit = deviate < 0 ? lower : upper;
    double share = Math.abs(deviate) / Z;
    // StrictMath gives the same digits on every machine.
    return lower > 0
        ? median * StrictMath.pow(limit / median, share)
        : median + (limit - median) * share;
  }

  /** An uncertainty that the user stated. A percentage is normal on each side. */
  record Stated(SelectedRows input, InputRange spread) implements UncertainInput {
    static Stated of(SelectedRows input, InputRange spread) throws BadValueException {
      spread.requireWithin(input.variable());
      for (int index = 0; index < input.rows().size(); index++) {
        double own = spread.relative() ? 0 : input.number(index);
        if (own < spread.low() || own > spread.high()) {
          throw new BadValueException(
              "The interval "
                  + spread
                  + " does not take in the value of "
                  + input.name()
                  + ", "
                  + Numbers.readable(input.number(index))
                  + ".");
        }
      }
      return new Stated(input, spread);
    }

    @Override
    public String name() {
      return input.name();
    }

    @Override
    public String interval() {
      return (spread + (spread.relative() ? "" : " " + input.unit())).strip() + ", as stated";
    }

    @Override
    public boolean draw(WhatIf whatIf, double deviate) {
      return input.change(
          whatIf,
          value ->
              spread.relative()
                  ? value * (1 + between(spread.low(), 0, spread.high(), deviate))
                  : between(spread.low(), value, spread.high(), deviate));
    }
  }

  /**
   * A published value with limits. Whichever of the three a formula looks up, it gets the draw.
   *
   * @param columns the lower limit, the default and the upper limit
   */
  record Published(String quantity, DataTable table, List<DataTable.Column> columns, int row)
      implements UncertainInput {
    private static final List<String> ENDINGS = List.of("_lower", "_default", "_upper");

    /** Every row of every three columns that are named so. */
    static List<Published> in(DataTable table) {
      List<Published> all = new ArrayList<>();
      for (DataTable.Column column : table.columns()) {
        String quantity = column.name().replaceFirst(ENDINGS.get(1) + "$", "");
        List<DataTable.Column> three =
            ENDINGS.stream()
                .flatMap(
                    ending ->
                        table.columns().stream()
                            .filter(
                                other ->
                                    other.name().equals(quantity + ending)
                                        && other.type().isNumber()))
                .toList();
        if (three.size() == ENDINGS.size() && three.get(1) == column) {
          IntStream.range(0, table.keys().size())
              .forEach(row -> all.add(new Published(quantity, table, three, row)));
        }
      }
      return all;
    }

    boolean wasRead(WhatIf whatIf) {
      return columns.stream().anyMatch(column -> whatIf.wasRead(column, row));
    }

    boolean hasLimits() {
      return columns.stream().allMatch(column -> column.values().get(row) != null)
          && at(0) <= at(1)
          && at(1) <= at(2);
    }

    @Override
    public String name() {
      return quantity + " of " + table.keys().get(row);
    }

    @Override
    public String interval() {
      return (Numbers.readable(at(0))
                  + " to "
                  + Numbers.readable(at(2))
                  + " "
                  + columns.get(1).type().unit())
              .strip()
          + ", from "
          + table.name();
    }

    @Override
    public boolean draw(WhatIf whatIf, double deviate) {
      double value = between(at(0), at(1), at(2), deviate);
      columns.forEach(column -> whatIf.set(column, row, value));
      return false;
    }

    private double at(int column) {
      return (Double) Objects.requireNonNull(columns.get(column).values().get(row));
    }
  }
}
