package org.cdmcalc.catalogue.load;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a default table: a line of names, a line of units or types, then the rows. */
final class DataTableReader {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,20}(\\.\\d+)?([eE][-+]?\\d{1,2})?");

  private static final String UNUSABLE = "This file cannot be used as a default table. ";

  private DataTableReader() {}

  static DataTable read(Statement.DataEntry entry, String csv) {
    try (CSVParser parser = CSVFormat.DEFAULT.parse(new StringReader(csv))) {
      List<CSVRecord> lines = parser.getRecords();
      if (lines.size() < 3) {
        throw new BadValueException(
            "It needs a line of names, a line of units and at least one row.");
      }
      for (CSVRecord line : lines) {
        if (Words.hasControlCharacter(Words.tidy(String.join(" ", line.values())))) {
          throw new BadValueException(
              "Line " + line.getRecordNumber() + " has a control character.");
        }
        if (line.size() != lines.get(0).size()) {
          throw new BadValueException(
              "Line " + line.getRecordNumber() + " has not as many cells as the first.");
        }
      }
      List<DataTable.Column> columns = new ArrayList<>();
      for (int index = 0; index < lines.get(0).size(); index++) {
        columns.add(column(lines, index));
      }
      if (columns.get(0).type().options().stream().map(Words::fold).distinct().count()
          != lines.size() - 2) {
        throw new BadValueException(
            "Its first column must be of type text, with a different key in every row.");
      }
      return new DataTable(entry, columns);
    } catch (IOException | UncheckedIOException e) {
      throw entry
          .file()
          .error(
              UNUSABLE + "A quotation mark in it is not closed, or text follows the closing one.");
    } catch (BadValueException e) {
      throw entry.file().error(UNUSABLE + e.problem());
    }
  }

  private static DataTable.Column column(List<CSVRecord> lines, int index)
      throws BadValueException {
    String name = Words.tidy(lines.get(0).get(index));
    Type type = Type.parse(Words.tidy(lines.get(1).get(index)));
    if (!type.isText() && !type.isNumber()) {
      throw new BadValueException("Column " + name + " must hold numbers or text.");
    }
    List<@Nullable Object> values = new ArrayList<>();
    Set<String> options = new LinkedHashSet<>();
    for (CSVRecord line : lines.subList(2, lines.size())) {
      String cell = Words.tidy(line.get(index));
      if (cell.isEmpty()) {
        values.add(null);
      } else if (type.isText()) {
        values.add(cell);
        options.add(cell);
      } else if (NUMBER.matcher(cell).matches()) {
        values.add(Double.parseDouble(cell));
      } else {
        throw new BadValueException(
            "In line " + line.getRecordNumber() + ", " + Words.quote(cell) + " is not a number.");
      }
    }
    return new DataTable.Column(
        name, type.isText() ? Type.choice(options) : type, Collections.unmodifiableList(values));
  }
}
