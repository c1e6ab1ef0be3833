package org.cdmcalc.project.meters;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.TextFiles;

/**
 * Reads a long file in parts, one to each processor. If a part has a fault, or the parts are
 * written in different ways, it is read again in one go, which alone decides what is wrong.
 */
final class SplitReading {
  /** A way of writing that must hold throughout a file. Each is followed by its opposite. */
  enum Convention {
    DAY_FIRST,
    MONTH_FIRST,
    POINT,
    COMMA,
    OFFSETS,
    NO_OFFSETS,
    OTHER_UNITS,
    BLANK_UNITS
  }

  private static final long SMALLEST_PART = 1 << 20;
  private static final int MOST_PARTS = 4;
  private static final int LOOK_AHEAD = 1 << 12;

  private SplitReading() {}

  static void read(MeterLog log, LogFile file) {
    List<LineReader> parts = inParts(log, file);
    if (parts.isEmpty()) {
      parts = List.of(new LineReader(log, file).read(0, Long.MAX_VALUE));
    }
    long linesBefore = 0;
    for (LineReader part : parts) {
      part.addToLog(linesBefore);
      linesBefore += part.lines();
    }
  }

  private static List<LineReader> inParts(MeterLog log, LogFile file) {
    // The steam tables make no promise about threads.
    if (log.carrier() != null
        || file.bytes().held() != null
        || !file.bytes().charset().equals(StandardCharsets.UTF_8)) {
      return List.of();
    }
    try {
      List<Long> starts = starts(file.bytes().file());
      if (starts.size() == 2) {
        return List.of();
      }
      List<LineReader> parts =
          IntStream.range(0, starts.size() - 1)
              .parallel()
              .mapToObj(
                  part -> new LineReader(log, file).read(starts.get(part), starts.get(part + 1)))
              .toList();
      Set<Convention> conventions = EnumSet.noneOf(Convention.class);
      parts.forEach(part -> part.addConventions(conventions));
      boolean agree =
          conventions.stream().map(convention -> convention.ordinal() / 2).distinct().count()
              == conventions.size();
      return agree ? parts : List.of();
    } catch (BadInputException e) {
      return List.of();
    } catch (IOException e) {
      throw TextFiles.unreadable(file.bytes().file(), e);
    }
  }

  /** Where each part starts, after a line end, and then the file's size. */
  private static List<Long> starts(Path path) throws IOException {
    long size = Files.size(path);
    long parts =
        Math.min(
            size / SMALLEST_PART, Math.min(MOST_PARTS, Runtime.getRuntime().availableProcessors()));
    List<Long> starts = new ArrayList<>(List.of(0L));
    for (int part = 1; part < parts; part++) {
      try (InputStream in = Files.newInputStream(path)) {
        in.skipNBytes(size * part / parts);
        int lineEnd =
            new String(in.readNBytes(LOOK_AHEAD), StandardCharsets.ISO_8859_1).indexOf('\n');
        if (lineEnd >= 0) {
          starts.add(size * part / parts + lineEnd + 1);
        }
      }
    }
    starts.add(size);
    return starts;
  }
}
