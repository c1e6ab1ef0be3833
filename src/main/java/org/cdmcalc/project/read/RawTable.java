package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/**
 * A table as a file holds it. The parameters are a table of one row.
 *
 * @param decimalMark how numbers that are written as text are to be read
 * @param remarks what the reader left out, such as a row of totals
 * @param warnings what the reader had to guess
 */
public record RawTable(
    String place,
    List<Heading> headings,
    List<Row> rows,
    DecimalMark decimalMark,
    List<String> remarks,
    List<Warning> warnings) {
  public RawTable(
      String place,
      List<Heading> headings,
      List<Row> rows,
      DecimalMark decimalMark,
      List<String> remarks) {
    this(place, headings, rows, decimalMark, remarks, List.of());
  }

  public RawTable(String place, List<Heading> headings, List<Row> rows, DecimalMark decimalMark) {
    this(place, headings, rows, decimalMark, List.of());
  }

  /** The columns that have this name, in any case. */
  public IntStream columnsNamed(String name) {
    return IntStream.range(0, headings.size())
        .filter(column -> headings.get(column).name().equalsIgnoreCase(name));
  }

  /** The first row in which a cdmcalc function fills this column. */
  public Optional<Row> functionIn(int column) {
    for (Row row : rows) {
      if (row.cell(column).isFunction()) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  /** Under an input's name, a cdmcalc function gives its saved value, as in release 0.1.0. */
  RawTable withSavedInputs(IntPredicate isInput) {
    List<Row> kept = new ArrayList<>(rows);
    List<Warning> doubts = new ArrayList<>(warnings);
    for (int column = 0; column < headings.size(); column++) {
      int at = column;
      String name = headings.get(at).name();
      Row first = functionIn(at).orElse(null);
      if (first != null && isInput.test(at)) {
        kept.replaceAll(row -> row.asSaved(at));
        doubts.add(
            new Warning(
                "function_as_input",
                (name + " comes from a cdmcalc function that reads the project, as in ")
                    + (first.cellPlace().apply(at) + ". The value that was saved with it is used,")
                    + " and may rest on earlier inputs.",
                "Type the value there instead."));
      }
    }
    return new RawTable(place, headings, kept, decimalMark, remarks, doubts);
  }

  /** One that is left under an input's name is a fault. Under any other it just shows a result. */
  RawTable withoutResults(IntPredicate isInput) {
    List<Row> kept = new ArrayList<>(rows);
    List<String> said = new ArrayList<>(remarks);
    for (int column = 0; column < headings.size(); column++) {
      int at = column;
      String name = headings.get(at).name();
      if (functionIn(at).isPresent() && !isInput.test(at)) {
        kept.replaceAll(
            row -> row.cell(at).isFunction() ? row.with(at, Cell.BLANK, CellMarks.NONE) : row);
        said.add(
            "The cells of " + Words.quote(name) + " that show cdmcalc functions were not read.");
      }
    }
    return new RawTable(place, headings, kept, decimalMark, said, warnings);
  }

  /** A warning for each column in which a formula gives another value than the stored one. */
  public List<Warning> staleIn(IntPredicate wanted) {
    List<Warning> found = new ArrayList<>();
    for (int column : IntStream.range(0, headings.size()).filter(wanted).toArray()) {
      List<Warning> stale =
          rows.stream().flatMap(row -> row.marks(column).stale().stream()).toList();
      if (!stale.isEmpty()) {
        found.add(ColumnReview.asOne(headings.get(column).name(), stale));
      }
    }
    return found;
  }

  /** A column's name, with the unit and the source that the file states for it, or empty ones. */
  public record Heading(String name, String place, String unit, String unitPlace, String source) {}

  /** A row. Places are worked out only when a message needs one. */
  public record Row(
      List<Cell> cells,
      Supplier<String> place,
      IntFunction<String> cellPlace,
      Map<Integer, CellMarks> marks) {
    public Row(List<Cell> cells, Supplier<String> place, IntFunction<String> cellPlace) {
      this(cells, place, cellPlace, Map.of());
    }

    public Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    CellMarks marks(int column) {
      return marks.getOrDefault(column, CellMarks.NONE);
    }

    private Row asSaved(int column) {
      CellMarks marked = marks(column);
      return marked.saved().isBlank() ? this : with(column, marked.saved(), marked);
    }

    Row with(int column, Cell cell, CellMarks marked) {
      Grid.Line line = new Grid.Line(0, cells, marks).with(column, cell, marked);
      return new Row(line.cells(), place, cellPlace, line.marks());
    }
  }
}
