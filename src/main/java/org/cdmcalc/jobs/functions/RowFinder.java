package org.cdmcalc.jobs.functions;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/** Finds a project's rows by their keys, as a user writes them: "2013", or "2013, diesel". */
final class RowFinder {
  private static final Pattern COMMA = Pattern.compile(" ?, ?");
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final int TWICE = -2;

  private final Map<Rows, Map<String, Integer>> indexes = new IdentityHashMap<>();

  static boolean isYear(Cell cell) {
    return cell.kind() == Cell.Kind.NUMBER || YEAR.matcher(cell.shown()).matches();
  }

  /** Whether the keys are the row's last ones, as a fuel's name is after its year. */
  static boolean endsWith(Rows rows, int row, String keys) {
    return ("," + fold(rows.label(row))).endsWith("," + fold(keys));
  }

  /** The row, or a negative number if not exactly one has these keys. */
  int find(Rows rows, String keys) {
    if (rows.table().keyNames().size() == 1) {
      return rows.find(keys);
    }
    return indexes.computeIfAbsent(rows, RowFinder::index).getOrDefault(fold(keys), -1);
  }

  int require(Rows rows, Cell keys) {
    int row = find(rows, keys.shown());
    if (row < 0) {
      throw new BadInputException(
          "",
          "The table "
              + rows.table()
              + " has no row for "
              + Words.quote(keys.shown())
              + ". "
              + choices(rows));
    }
    return row;
  }

  /** A sentence that lists the first rows. */
  static String choices(Rows rows) {
    List<String> labels =
        IntStream.range(0, rows.size())
            .mapToObj(
                row -> rows.table().isYears() ? rows.label(row) : Words.quote(rows.label(row)))
            .toList();
    return labels.isEmpty() ? "It is empty." : "It has " + Words.list(labels, 5) + ".";
  }

  private static Map<String, Integer> index(Rows rows) {
    Map<String, Integer> index = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      index.merge(fold(rows.label(row)), row, (first, second) -> TWICE);
    }
    return index;
  }

  private static String fold(String keys) {
    return COMMA.matcher(Words.fold(keys)).replaceAll(",");
  }
}
