package org.cdmcalc.project.months;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** Reads the two tables about meter logs, which any project may have beside its methodology's. */
public final class LogTable {
  /** A row of either table: its filled cells by their folded headings, and where each would be. */
  record Line(Map<String, Cell> cells, UnaryOperator<String> place, RawTable table) {
    Cell cell(String column) {
      return cells.getOrDefault(fold(column), Cell.BLANK);
    }
  }

  /** Makes something of a line, or throws a {@link BadInputException}. */
  interface Reader<T> {
    T read(Line line, List<T> earlier);
  }

  private LogTable() {}

  public static boolean isNamed(RawProject.TableSource source, String name) {
    return fold(source.name()).equals(name);
  }

  public static boolean isAboutLogs(RawProject.TableSource source) {
    return isNamed(source, LogEntry.TABLE)
        || isNamed(source, LogMonth.TABLE)
        || source instanceof LogMonth.LogReader;
  }

  public static String fold(String heading) {
    return Words.fold(heading).replaceAll("[ -]", "_");
  }

  /** Reads each row that can be read, and adds the others' faults to {@code faults}. */
  static <T> List<T> read(RawProject project, String name, Reader<T> reader, List<Fault> faults) {
    List<RawProject.TableSource> sources =
        project.tables().stream().filter(source -> isNamed(source, name)).toList();
    List<T> read = new ArrayList<>();
    if (sources.size() > 1) {
      faults.add(new Fault(sources.get(1).place(), "The table " + name + " is given twice."));
    }
    Optional<RawTable> table = Optional.empty();
    try {
      table = sources.stream().findFirst().map(LogTable::laidOut);
    } catch (BadInputException e) {
      faults.addAll(e.faults());
    }
    for (RawTable.Row row : table.map(RawTable::rows).orElse(List.of())) {
      try {
        read.add(reader.read(line(table.orElseThrow(), row), read));
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    return read;
  }

  /** Warns of each formula in either table that gives another value than the stored one. */
  public static List<Warning> staleValues(RawProject.TableSource source) {
    try {
      return laidOut(source).staleIn(column -> true);
    } catch (BadInputException reportedWithItsRows) {
      return List.of();
    }
  }

  /** A list of nothing but late calibrations needs no column of files. */
  private static RawTable laidOut(RawProject.TableSource source) {
    if (!isNamed(source, LogEntry.TABLE)) {
      return source.read(LogMonth.KEYS);
    }
    boolean withoutFiles =
        source.firstRows().stream()
            .flatMap(rows -> rows)
            .map(row -> row.stream().map(Words::fold).toList())
            .anyMatch(row -> row.containsAll(LogEntry.CALIBRATION_KEYS) && !row.contains("file"));
    return source.read(withoutFiles ? LogEntry.CALIBRATION_KEYS : LogEntry.KEYS);
  }

  private static Line line(RawTable table, RawTable.Row row) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    List<String> names = table.headings().stream().map(heading -> fold(heading.name())).toList();
    for (int column = 0; column < names.size(); column++) {
      Cell cell = row.cell(column);
      if (cell.kind() == Cell.Kind.UNUSABLE) {
        throw new BadInputException(row.cellPlace().apply(column), cell.text());
      }
      if (!cell.isBlank() && cells.put(names.get(column), cell) != null) {
        throw new BadInputException(row.cellPlace().apply(column), "This column is given twice.");
      }
    }
    return new Line(
        cells,
        name ->
            names.contains(fold(name))
                ? row.cellPlace().apply(names.indexOf(fold(name)))
                : row.place().get(),
        table);
  }
}
