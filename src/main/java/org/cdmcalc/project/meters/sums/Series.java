package org.cdmcalc.project.meters.sums;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.fault.BadInputException;

/**
 * One meter's readings in the order of the file, at 12 bytes each. They are kept in small blocks,
 * so that growing never needs room for a second copy.
 */
public final class Series {
  static final int INDEX_BITS = 26;

  /** Blocks start small, for a log of very many meters with a few readings each. */
  private static final int SMALLEST_BLOCK = 8;

  private static final int LARGEST_BLOCK = 512;
  private static final int[] NO_SPANS = {};

  /** Its times are in seconds from {@code start}, before or after. */
  private record Block(
      long start, int[] times, double[] values, double[] weights, int[] spans, int size) {}

  private final String meter;
  private final boolean weighted;
  private final List<Block> blocks = new ArrayList<>();
  private long inBlocks;

  // The block that is being filled.
  private long start;
  private int[] times = {};
  private double[] values = {};
  private double[] weights = {};
  private int[] spans = NO_SPANS;
  private int filled;

  /** A weighted series has, for each reading of a flow, the energy in one unit of that flow. */
  public Series(String meter, boolean weighted) {
    this.meter = meter;
    this.weighted = weighted;
  }

  public void add(long time, double value, double weight) {
    if (filled == times.length || time - start != (int) (time - start)) {
      openBlock(time);
    }
    times[filled] = (int) (time - start);
    values[filled] = value;
    if (weighted) {
      weights[filled] = weight;
    }
    filled++;
  }

  /** Gives the last reading its {@link Span}. */
  public void setSpan(int span) {
    spans = spans.length == 0 ? new int[times.length] : spans;
    spans[filled - 1] = span;
  }

  /** Takes over another series' readings, without copying them. */
  public void absorb(Series other) {
    closeBlock();
    other.closeBlock();
    other.blocks.forEach(this::keep);
  }

  public String meter() {
    return meter;
  }

  public int size() {
    return (int) inBlocks + filled;
  }

  boolean isWeighted() {
    return weighted;
  }

  /** Copies the readings to the start of these arrays. Weights are copied only if it has them. */
  void copyTo(long[] allTimes, double[] allValues, double[] allWeights) {
    closeBlock();
    int first = 0;
    for (Block block : blocks) {
      for (int slot = 0; slot < block.size; slot++) {
        allTimes[first + slot] = block.start + block.times[slot];
      }
      System.arraycopy(block.values, 0, allValues, first, block.size);
      if (weighted) {
        System.arraycopy(block.weights, 0, allWeights, first, block.size);
      }
      first += block.size;
    }
  }

  /** The spans in the order of the readings, or none if no line has one. */
  int[] spans() {
    closeBlock();
    int[] all = NO_SPANS;
    int first = 0;
    for (Block block : blocks) {
      if (block.spans.length > 0) {
        all = all.length == 0 ? new int[size()] : all;
        System.arraycopy(block.spans, 0, all, first, block.size);
      }
      first += block.size;
    }
    return all;
  }

  private void openBlock(long time) {
    int capacity = Math.max(SMALLEST_BLOCK, Math.min(2 * filled, LARGEST_BLOCK));
    closeBlock();
    start = time;
    times = new int[capacity];
    values = new double[capacity];
    weights = weighted ? new double[capacity] : weights;
  }

  private void closeBlock() {
    if (filled > 0) {
      keep(new Block(start, times, values, weights, spans, filled));
      spans = NO_SPANS;
      times = new int[0];
      filled = 0;
    }
  }

  private void keep(Block block) {
    blocks.add(block);
    inBlocks += block.size;
    if (inBlocks > 1 << INDEX_BITS) {
      throw new BadInputException(
          "", "One meter has more than " + (1 << INDEX_BITS) + " readings. Split the log by year.");
    }
  }
}
