package org.cdmcalc.project.meters;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cdmcalc.project.meters.sums.Series;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Words;

/** The series of each meter, found by the bytes of its name. Case and stray spaces do not count. */
final class Meters {
  private static final int LONGEST_NAME = 120;

  private final boolean weighted;
  private final Map<String, Series> byName = new TreeMap<>();

  // Each line looks a spelling up, so they lie close together and not in objects of their own.
  private byte[] spellings = new byte[1024];
  private int[] starts = new int[65];
  private Series[] seriesBySpelling = new Series[64];
  private int count;

  /** A hash table of the spellings' numbers, counted from 1. */
  private int[] table = new int[256];

  Meters(boolean weighted) {
    this.weighted = weighted;
  }

  Series named(String name) {
    return byName.computeIfAbsent(
        Words.fold(name),
        unused -> new Series(Normalizer.normalize(name, Normalizer.Form.NFC), weighted));
  }

  Series in(CsvScanner row, int cell) throws BadValueException {
    int slot = slot(row.bytes(), row.start(cell), row.end(cell));
    return table[slot] > 0 ? seriesBySpelling[table[slot] - 1] : learn(row, cell);
  }

  /** In the order of their names. */
  Collection<Series> all() {
    return byName.values();
  }

  /** Where the table has these bytes, or has room for them. */
  private int slot(byte[] bytes, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = (hash + bytes[at]) * 0x9E3779B1;
    }
    for (hash ^= hash >>> 16; ; hash++) {
      int slot = hash & table.length - 1;
      if (table[slot] == 0) {
        return slot;
      }
      int known = starts[table[slot] - 1];
      int at = start;
      if (starts[table[slot]] - known == end - start) {
        while (at < end && bytes[at] == spellings[known++]) {
          at++;
        }
        if (at == end) {
          return slot;
        }
      }
    }
  }

  private Series learn(CsvScanner row, int cell) throws BadValueException {
    Series series = named(checked(row.text(cell)));
    if (byName.size() > Limit.METERS.most()) {
      throw new BadValueException(Limit.METERS.passed());
    }
    int length = row.end(cell) - row.start(cell);
    if (starts[count] + length > spellings.length) {
      spellings = Arrays.copyOf(spellings, 2 * (starts[count] + length));
    }
    if (count == seriesBySpelling.length) {
      seriesBySpelling = Arrays.copyOf(seriesBySpelling, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
      table = new int[2 * table.length];
      IntStream.range(0, count).forEach(this::index);
    }
    System.arraycopy(row.bytes(), row.start(cell), spellings, starts[count], length);
    starts[count + 1] = starts[count] + length;
    seriesBySpelling[count] = series;
    index(count++);
    return series;
  }

  private void index(int spelling) {
    table[slot(spellings, starts[spelling], starts[spelling + 1])] = spelling + 1;
  }

  private static String checked(String name) throws BadValueException {
    if (name.isEmpty()) {
      throw new BadValueException("This line names no meter.");
    }
    if (name.length() > LONGEST_NAME) {
      throw new BadValueException("A meter's name has at most " + LONGEST_NAME + " characters.");
    }
    if (Words.hasControlCharacter(name)) {
      throw new BadValueException(
          "The meter's name " + Words.quote(name) + " has a control character.");
    }
    return name;
  }
}
