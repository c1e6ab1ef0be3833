package org.cdmcalc.analysis.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * What the figure does when all uncertain inputs are drawn at random, independently of each other.
 *
 * @param valueless draws in which the figure had no value, which the statistics leave out
 * @param held draws in which some input was held at one of its limits
 * @param interval for a number, unless no draw had a value
 * @param unchanged the share of the draws with a value in which it was that of the project as it is
 * @param contributors the largest first
 */
public record MonteCarlo(
    long seed,
    int draws,
    int valueless,
    int held,
    @Nullable Interval interval,
    double unchanged,
    List<Contributor> contributors) {
  /** The ends are the 2.5th and the 97.5th percentile. */
  public record Interval(
      double lower, double median, double upper, double mean, double deviation) {}

  /**
   * One uncertain input.
   *
   * @param share its squared correlation with the figure, as a share of all of them
   */
  public record Contributor(String name, String interval, double share) {}

  static MonteCarlo of(
      StudiedResult figure, List<UncertainInput> uncertainInputs, int draws, long seed) {
    // Java specifies this generator to the bit, so a seed means the same everywhere and for good.
    var random = new Random(seed);
    var values = new DescriptiveStatistics();
    values.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_7));
    List<SimpleRegression> fits =
        Stream.generate(SimpleRegression::new).limit(uncertainInputs.size()).toList();
    double[] deviates = new double[uncertainInputs.size()];
    var held = new BitSet();
    int unchanged = 0;
    for (int draw = 0; draw < draws; draw++) {
      Arrays.setAll(deviates, index -> random.nextGaussian());
      int number = draw;
      Object value =
          figure.with(
              whatIf -> {
                for (int index = 0; index < deviates.length; index++) {
                  if (uncertainInputs.get(index).draw(whatIf, deviates[index])) {
                    held.set(number);
                  }
                }
              });
      if (value != null) {
        int same = value.equals(figure.value()) ? 1 : 0;
        double measure = value instanceof Double amount ? amount : same;
        unchanged += same;
        values.addValue(measure);
        for (int index = 0; index < deviates.length; index++) {
          fits.get(index).addData(deviates[index], measure);
        }
      }
    }
    int valued = (int) values.getN();
    Interval interval =
        !figure.isNumber() || valued == 0
            ? null
            : new Interval(
                values.getPercentile(2.5),
                values.getPercentile(50),
                values.getPercentile(97.5),
                values.getMean(),
                values.getStandardDeviation());
    return new MonteCarlo(
        seed,
        draws,
        draws - valued,
        held.cardinality(),
        interval,
        unchanged / Math.max(1.0, valued),
        contributors(uncertainInputs, fits));
  }

  private static List<Contributor> contributors(
      List<UncertainInput> uncertainInputs, List<SimpleRegression> fits) {
    // A figure that never moves correlates with nothing.
    double[] squares =
        fits.stream()
            .mapToDouble(SimpleRegression::getRSquare)
            .map(square -> square > 0 ? square : 0)
            .toArray();
    double total = Arrays.stream(squares).sum();
    return IntStream.range(0, squares.length)
        .mapToObj(
            index ->
                new Contributor(
                    uncertainInputs.get(index).name(),
                    uncertainInputs.get(index).interval(),
                    total == 0 ? 0 : squares[index] / total))
        .sorted(Comparator.comparingDouble(Contributor::share).reversed())
        .toList();
  }
}
