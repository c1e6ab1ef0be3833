package org.cdmcalc.project.meters;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.text.Words;

/** A log whose header row has been found: the first row that names all the columns asked for. */
record LogFile(LogBytes bytes, char separator, long headerLine, List<String> headings) {
  private static final int HEADER_WITHIN = 200;
  private static final Pattern DECLARED = Pattern.compile("sep=([!#-~\t])\n");
  private static final Pattern BRACKETS = Pattern.compile("(.*?) ?[(\\[](.*)[)\\]]");
  private static final Pattern TOTAL =
      Pattern.compile("((grand |sub-? ?)?totals?|sum|summe|average|mean|合计|总计)(\\W.*)?");

  static LogFile open(Path file, List<String> wanted) {
    try {
      LogBytes bytes = LogBytes.of(file);
      Matcher declared = DECLARED.matcher(bytes.head());
      List<LogFile> candidates = new ArrayList<>();
      for (char separator : (declared.lookingAt() ? declared.group(1) : ",;\t|").toCharArray()) {
        addRows(bytes, separator, candidates);
      }
      LogFile best =
          candidates.stream()
              .max(
                  Comparator.comparingLong(
                          (LogFile row) -> wanted.stream().filter(row::has).count())
                      .thenComparingLong(LogFile::words))
              .orElseThrow(() -> new BadInputException(file.toString(), "The file is empty."));
      List<Fault> faults = wanted.stream().filter(name -> !best.has(name)).map(best::lack).toList();
      if (!faults.isEmpty()) {
        throw new BadInputException(faults);
      }
      return best;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  boolean has(String name) {
    return columns(name).length > 0;
  }

  /** The columns that a name stands for: one, or several that are joined by plus signs. */
  int[] columns(String name) {
    int[] whole = matching(name);
    if (whole.length > 0 || !name.contains("+")) {
      return Arrays.copyOf(whole, Math.min(1, whole.length));
    }
    List<int[]> parts = Stream.of(name.split("\\+", -1)).map(this::matching).toList();
    return parts.stream().anyMatch(part -> part.length == 0)
        ? new int[0]
        : parts.stream().mapToInt(part -> part[0]).distinct().toArray();
  }

  /** As {@link #columns}, but refuses a name that two columns share, or too many columns. */
  int[] choose(String name, int most) {
    int[] columns = columns(name);
    for (String part : columns.length == 1 ? new String[] {name} : name.split("\\+")) {
      if (matching(part).length > 1) {
        throw new BadInputException(
            place(headerLine), "Two columns are named " + Words.quote(part) + ". Rename one.");
      }
    }
    if (columns.length > most) {
      throw new BadInputException(
          place(headerLine), Words.quote(name) + " names more columns than can be used here.");
    }
    return columns;
  }

  /** What a heading has in brackets, which is often its unit. */
  String bracketed(int column) {
    Matcher brackets = BRACKETS.matcher(headings.get(column));
    return brackets.matches() ? brackets.group(2) : "";
  }

  /** Shows each line under the header to {@code visitor}, for as long as that returns true. */
  void scan(Predicate<CsvScanner> visitor) {
    scan(visitor, 0, Long.MAX_VALUE);
  }

  /** The same for a range of bytes, whose lines count from 1. Returns how many it has. */
  long scan(Predicate<CsvScanner> visitor, long from, long to) {
    try (InputStream in = bytes.open()) {
      in.skipNBytes(from);
      return scan(new CsvScanner(in, separator, to - from), from == 0 ? headerLine : 0, visitor);
    } catch (IOException e) {
      throw TextFiles.unreadable(bytes.file(), e);
    }
  }

  /** Whether a line is a total, or the header again, as where files were joined. */
  boolean isAside(CsvScanner row, int valueColumn) {
    return Words.fold(row.text(valueColumn)).equals(Words.fold(headings.get(valueColumn)))
        || IntStream.range(0, row.cells()).anyMatch(cell -> isTotal(row.text(cell)));
  }

  static boolean isEmpty(CsvScanner row) {
    return IntStream.range(0, row.cells()).allMatch(cell -> row.text(cell).isEmpty());
  }

  /** Whether a cell holds a number, and not a word or a unit such as 1000 m3. */
  static boolean isNumber(String text) {
    return text.matches("[-+−]?[.,]?\\d.*") && (text.equals("1") || Measure.known(text) == null);
  }

  private static boolean isTotal(String text) {
    return TOTAL.matcher(Words.fold(text)).matches();
  }

  /** Refuses a line whose cells may not lie under their headings. */
  void checkWidth(CsvScanner row) throws BadValueException {
    for (int cell = headings.size(); cell < row.cells(); cell++) {
      if (!row.isBlank(cell)) {
        throw new BadValueException(
            "This line has more cells than the header has names."
                + (separator == ',' ? " A number with a comma needs quotation marks." : ""));
      }
    }
    if (!row.isEnded() && row.cells() < headings.size()) {
      throw new BadValueException("The file is cut off in this line. Complete it, or remove it.");
    }
  }

  String place(long line) {
    return bytes.file() + ", line " + line;
  }

  private long scan(CsvScanner row, long skipped, Predicate<CsvScanner> visitor)
      throws IOException {
    try {
      boolean more = true;
      while (more && row.next()) {
        more = row.line() <= skipped || visitor.test(row);
      }
      return row.line() - 1;
    } catch (BadValueException e) {
      throw new BadInputException(place(row.line()), e.problem());
    }
  }

  private static void addRows(LogBytes bytes, char separator, List<LogFile> rows)
      throws IOException {
    var row =
        new CsvScanner(
            new ByteArrayInputStream(bytes.head().getBytes(StandardCharsets.UTF_8)),
            separator,
            Long.MAX_VALUE);
    try {
      while (row.next() && row.line() <= HEADER_WITHIN) {
        List<String> cells =
            new ArrayList<>(IntStream.range(0, row.cells()).mapToObj(row::text).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new LogFile(bytes, separator, row.line(), cells));
        }
      }
    } catch (BadValueException e) {
      // Quoted cells look broken under the wrong separator. A real fault shows when the log is
      // read.
      rows.add(new LogFile(bytes, separator, row.line(), List.of()));
    }
  }

  private long words() {
    return headings.stream()
        .filter(text -> !text.isEmpty() && !Character.isDigit(text.charAt(0)))
        .count();
  }

  private int[] matching(String name) {
    String wanted = Words.fold(name);
    if (headings.stream().noneMatch(heading -> Words.fold(heading).startsWith(wanted))) {
      return new int[0];
    }
    List<Predicate<String>> tests =
        List.of(
            heading -> heading.equals(Words.tidy(name)),
            heading -> Words.fold(heading).equals(wanted),
            heading -> Words.fold(BRACKETS.matcher(heading).replaceFirst("$1")).equals(wanted));
    return tests.stream()
        .map(
            test ->
                IntStream.range(0, headings.size())
                    .filter(column -> test.test(headings.get(column)))
                    .toArray())
        .filter(found -> found.length > 0 && !wanted.isEmpty())
        .findFirst()
        .orElse(new int[0]);
  }

  private Fault lack(String name) {
    return new Fault(
        place(headerLine),
        "There is no column "
            + Words.quote(name)
            + ". The columns are "
            + Words.list(headings.stream().map(Words::quote).toList(), 20)
            + "."
            + NearMiss.hint(name, headings));
  }
}
