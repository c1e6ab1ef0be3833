package org.cdmcalc.meters;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** The series of each meter, found by the bytes of its name. Case and stray spaces do not count. */
final class Meters {
  private static final int LONGEST_NAME = 120;

  private record Spelling(byte[] bytes, int hash, Series series) {}

  private final boolean weighted;
  private final Map<String, Series> byName = new TreeMap<>();
  private @Nullable Spelling[] table = new Spelling[256];
  private int spellings;

  Meters(boolean weighted) {
    this.weighted = weighted;
  }

  Series named(String name) {
    return byName.computeIfAbsent(
        Words.fold(name),
        unused -> new Series(Normalizer.normalize(name, Normalizer.Form.NFC), weighted));
  }

  Series in(CsvScanner row, int cell) throws BadValueException {
    byte[] bytes = row.bytes();
    int start = row.start(cell);
    int end = row.end(cell);
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = (hash + bytes[at]) * 0x9E3779B1;
    }
    hash ^= hash >>> 16;
    for (int slot = hash; ; slot++) {
      Spelling known = table[slot & (table.length - 1)];
      if (known == null) {
        return learn(row.text(cell), Arrays.copyOfRange(bytes, start, end), hash);
      }
      if (known.hash == hash
          && Arrays.equals(known.bytes, 0, known.bytes.length, bytes, start, end)) {
        return known.series;
      }
    }
  }

  /** In the order of their names. */
  Collection<Series> all() {
    return byName.values();
  }

  private Series learn(String name, byte[] bytes, int hash) throws BadValueException {
    if (name.isEmpty()) {
      throw new BadValueException("This line names no meter.");
    }
    if (name.length() > LONGEST_NAME) {
      throw new BadValueException("A meter's name has at most " + LONGEST_NAME + " characters.");
    }
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw new BadValueException(
          "The meter's name " + Words.quote(name) + " has a control character.");
    }
    Limit.METERS.check(byName.size() + 1, "");
    if (++spellings * 4 > table.length) {
      @Nullable Spelling[] old = table;
      table = new Spelling[old.length * 2];
      for (Spelling spelling : old) {
        if (spelling != null) {
          insert(spelling);
        }
      }
    }
    Series series = named(name);
    insert(new Spelling(bytes, hash, series));
    return series;
  }

  private void insert(Spelling spelling) {
    int slot = spelling.hash;
    while (table[slot & (table.length - 1)] != null) {
      slot++;
    }
    table[slot & (table.length - 1)] = spelling;
  }
}
