package org.cdmcalc.project.meters;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.meters.LogFile.Naming;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.xlsx.parts.FileKind;

/** Finds a log's separator and its header row: the first row that names the columns asked for. */
final class HeaderSearch {
  private static final int HEADER_WITHIN = 200;
  private static final Pattern DECLARED = Pattern.compile("sep=([!#-~\t])\n");

  private final List<String> wanted;

  /** The single columns among those wanted. */
  private final List<String> parts;

  /** Each of the first rows, as a header, under each separator. */
  private final List<LogFile> rows = new ArrayList<>();

  private HeaderSearch(List<String> wanted) {
    this.wanted = wanted;
    parts =
        wanted.stream()
            .flatMap(name -> Stream.of(name.split("\\+|\\.\\.")))
            .map(String::strip)
            .toList();
  }

  /**
   * A CSV file is one log, and a workbook may hold several. Any column of times is wanted first.
   */
  static List<LogFile> open(Path file, Settings settings, List<String> wanted) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file.toString(), "This is not a file. Name the log's CSV file or workbook.");
    }
    if (FileKind.of(file) != FileKind.OTHER) {
      return LogSheets.open(file, settings, sheet -> new HeaderSearch(wanted).in(sheet, "\t"));
    }
    settings.forbid("for a CSV file", "sheet");
    try {
      LogBytes bytes = LogBytes.of(file);
      Matcher declared = DECLARED.matcher(bytes.head());
      return List.of(
          new HeaderSearch(wanted).in(bytes, declared.lookingAt() ? declared.group(1) : ",;\t|"));
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private LogFile in(LogBytes bytes, String separators) {
    for (char separator : separators.toCharArray()) {
      addRows(bytes, separator);
    }
    boolean anyNumber = parts.stream().anyMatch(LogFile::isColumnNumber);
    LogFile best = anyNumber ? withNumbers(bytes) : best(rows, row -> 0, bytes);
    List<Fault> faults = wanted.stream().filter(name -> !best.has(name)).map(best::lack).toList();
    Faults.throwIfAny(faults);
    return best;
  }

  /** A number is a column's name if the header has all that are wanted, or else its place. */
  private LogFile withNumbers(LogBytes bytes) {
    // A reading of 2 is not the name of the column "2".
    List<LogFile> headers =
        rows.stream()
            .filter(row -> row.headings().stream().noneMatch(TimeCells::looksLikeOne))
            .toList();
    List<String> names = parts.stream().filter(part -> !LogFile.isColumnNumber(part)).toList();
    LogFile best =
        best(
            headers.isEmpty() ? rows : headers,
            row -> names.stream().filter(row::has).count(),
            bytes);
    if (!headers.isEmpty() && wanted.stream().allMatch(best::has)) {
      return best;
    }
    return names.isEmpty() ? byNumbers().orElse(best.with(Naming.NUMBERS)) : best.with(Naming.BOTH);
  }

  /** The first of the rows that rank highest, then have most of what is wanted, then most words. */
  private LogFile best(List<LogFile> candidates, ToLongFunction<LogFile> rank, LogBytes bytes) {
    LogFile best = null;
    long[] highest = {};
    for (LogFile row : candidates) {
      long[] score = {rank.applyAsLong(row), wanted.stream().filter(row::has).count(), words(row)};
      if (Arrays.compare(score, highest) > 0) {
        best = row;
        highest = score;
      }
    }
    if (best == null) {
      throw new BadInputException(bytes.file().toString(), "The file is empty.");
    }
    return best;
  }

  /** With no name to go by, the header is what stands above the first line that has a time. */
  private Optional<LogFile> byNumbers() {
    int time = Integer.parseInt(parts.get(0)) - 1;
    int width = parts.stream().mapToInt(Integer::parseInt).max().orElseThrow();
    return rows.stream()
        .filter(
            row -> time < row.headings().size() && TimeCells.looksLikeOne(row.headings().get(time)))
        .filter(row -> row.width() >= width)
        .min(Comparator.comparingLong(LogFile::headerLine))
        .map(
            first ->
                rows.stream()
                    .filter(
                        row ->
                            row.separator() == first.separator()
                                && row.headerLine() < first.headerLine())
                    .filter(
                        row ->
                            row.headings().size() >= width
                                && !isReading(
                                    row.headings().get(width - 1), row.headings().get(time)))
                    .max(
                        Comparator.comparingInt((LogFile row) -> row.headings().size())
                            .thenComparingLong(HeaderSearch::words))
                    .orElseGet(() -> withoutHeader(first))
                    .with(Naming.NUMBERS));
  }

  /** A first line with a mistyped date must not pass for a header. */
  private static boolean isReading(String value, String time) {
    return LogFile.isNumber(value) && time.matches(".*\\d.*");
  }

  private static LogFile withoutHeader(LogFile first) {
    List<List<String>> lines =
        Stream.concat(Stream.of(first.headings()), first.below().stream()).toList();
    List<String> names =
        IntStream.rangeClosed(1, first.width()).mapToObj(number -> "column " + number).toList();
    return new LogFile(
        first.bytes(), first.separator(), 0, names, List.of(), lines, Naming.NUMBERS);
  }

  private void addRows(LogBytes bytes, char separator) {
    var row =
        new CsvScanner(
            new ByteArrayInputStream(bytes.head().getBytes(StandardCharsets.UTF_8)),
            separator,
            Long.MAX_VALUE);
    List<List<String>> lines = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    try {
      while (row.next() && row.line() <= HEADER_WITHIN) {
        List<String> cells =
            new ArrayList<>(IntStream.range(0, row.cells()).mapToObj(row::text).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          lines.add(cells);
          numbers.add(row.line());
        }
      }
    } catch (BadValueException | IOException e) {
      // Quoted cells look broken under the wrong separator. A real fault shows when the log is
      // read.
      lines.add(List.of());
      numbers.add(row.line());
    }
    for (int at = 0; at < lines.size(); at++) {
      rows.add(
          new LogFile(
              bytes,
              separator,
              numbers.get(at),
              lines.get(at),
              lines.subList(0, at),
              lines.subList(at + 1, lines.size()),
              Naming.NAMES));
    }
  }

  private static long words(LogFile row) {
    return row.headings().stream()
        .filter(text -> !text.isEmpty() && !Character.isDigit(text.charAt(0)))
        .count();
  }
}
