package org.cdmcalc.project.read;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.TextFiles;

/** Parses one CSV file, whichever separator it has. */
final class CsvGrid {
  private static final Pattern SEPARATOR_LINE = Pattern.compile("sep=([^\"\\n])\n");
  private static final int TELLING_CHARACTERS = 1 << 17;

  private CsvGrid() {}

  /** The name of the table in a file. */
  static String name(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(0, name.lastIndexOf('.'));
  }

  static Grid parse(Path file, String text) {
    char separator = separator(text);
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

  /** For bytes whose encoding is not yet known. In all of them a separator is the same byte. */
  static char separator(byte[] bytes) {
    byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, TELLING_CHARACTERS));
    return separator(TextFiles.decode(start, StandardCharsets.ISO_8859_1).replace("\0", ""));
  }

  /** The separator that the most lines have. Commas come last, since they may be decimal marks. */
  private static char separator(String text) {
    Matcher declared = SEPARATOR_LINE.matcher(text);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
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
