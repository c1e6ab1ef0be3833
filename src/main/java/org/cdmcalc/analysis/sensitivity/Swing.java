package org.cdmcalc.analysis.sensitivity;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the figure becomes with one input at each end of its range: a bar of the tornado.
 *
 * @param atLow null if the figure then has no value
 * @param held whether an end lay beyond what the input can be, so that its limit was used
 */
public record Swing(
    SelectedRows input,
    InputRange spread,
    Object base,
    @Nullable Object atLow,
    @Nullable Object atHigh,
    boolean held) {
  /** A change this small beside the figure is rounding. */
  private static final double NOISE = 1e-12;

  static Swing of(StudiedResult figure, SelectedRows input, InputRange spread) {
    boolean held =
        IntStream.range(0, input.rows().size())
            .mapToDouble(input::number)
            .flatMap(value -> DoubleStream.of(spread.at(false, value), spread.at(true, value)))
            .anyMatch(end -> !input.variable().range().contains(end));
    return new Swing(
        input,
        spread,
        figure.value(),
        figure.with(whatIf -> input.change(whatIf, value -> spread.at(false, value))),
        figure.with(whatIf -> input.change(whatIf, value -> spread.at(true, value))),
        held);
  }

  public @Nullable Object at(boolean upper) {
    return upper ? atHigh : atLow;
  }

  /** How far the figure moves at one end. One that is no number moves by 1 if it changes at all. */
  public double change(boolean upper) {
    Object end = at(upper);
    if (end instanceof Double number && base instanceof Double from) {
      return Math.abs(number - from) <= NOISE * Math.abs(from) ? 0 : number - from;
    }
    return end == null || end.equals(base) ? 0 : upper ? 1 : -1;
  }

  /** The width of the bar, which always takes in the figure as it is. */
  public double width() {
    return Math.max(0, Math.max(change(false), change(true)))
        - Math.min(0, Math.min(change(false), change(true)));
  }

  public boolean matters() {
    return width() > 0 || atLow == null || atHigh == null;
  }
}
