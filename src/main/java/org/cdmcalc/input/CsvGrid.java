package org.cdmcalc.input;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;

/** Parses one CSV file, whichever separator it has. */
final class CsvGrid {
  private static final Pattern SEPARATOR_LINE = Pattern.compile("sep=([^\"\\n])\n");
  private static final int TELLING_CHARACTERS = 1 << 20;

  private CsvGrid() {}

  /** The name of the table in a file. */
  static String name(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(0, name.lastIndexOf('.'));
  }

  static Grid parse(Path file, String text) {
    Matcher declared = SEPARATOR_LINE.matcher(text);
    char separator = declared.lookingAt() ? declared.group(1).charAt(0) : separator(text);
    checkWidth(text, separator, file);
    List<Grid.Line> lines = new ArrayList<>();
    long next = 1;
    try (CSVParser parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        List<Cell> cells = record.stream().map(Cell::of).toList();
        for (Cell cell : cells) {
          if (cell.text().length() > Limit.TEXT_LENGTH.most()) {
            throw Limit.TEXT_LENGTH.refusal(file + ", line " + next);
          }
        }
        if (!cells.stream().allMatch(Cell::isBlank)) {
          lines.add(new Grid.Line((int) next, cells));
        }
        next = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file + ", line " + next,
          "A quotation mark here is not closed, or text follows the closing one.");
    }
    return new Grid(
        name(file),
        file.toString(),
        lines,
        (line, column) -> file + ", line " + line + (column < 0 ? "" : ", column " + (column + 1)),
        separator == ',' ? DecimalMark.PROBABLY_POINT : DecimalMark.UNKNOWN);
  }

  /** Counts before parsing, since the parser holds a whole line, however many cells it has. */
  private static void checkWidth(String text, char separator, Path file) {
    long cells = 0;
    int columns = 1;
    int line = 1;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '\n') {
        columns = 1;
        line++;
      } else if (next == separator && ++columns > Limit.COLUMNS.most()) {
        throw Limit.COLUMNS.refusal(file + ", line " + line);
      }
      if ((next == '\n' || next == separator) && ++cells > Limit.CELLS.most()) {
        throw Limit.CELLS.refusal(file.toString());
      }
    }
  }

  /** The separator that the most lines have. Commas come last, since they may be decimal marks. */
  private static char separator(String text) {
    List<String> lines =
        text.substring(0, Math.min(text.length(), TELLING_CHARACTERS))
            .replaceAll("\"[^\"]*\"", "")
            .lines()
            .limit(200)
            .toList();
    char best = ',';
    long most = 0;
    for (char candidate : new char[] {'\t', ';', '|', ','}) {
      long count = lines.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }
}
