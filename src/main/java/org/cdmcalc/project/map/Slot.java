package org.cdmcalc.project.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/**
 * Where one value is: in a cell, or in the map itself.
 *
 * @param variable null for the project's title, for a tool's version, and for a cell that a filter
 *     tests
 * @param sources more than one where {@code &} joins them into a name
 */
public record Slot(MapFile.Line line, @Nullable Variable variable, List<Source> sources) {
  /**
   * A cell that a map names.
   *
   * @param shownAt the first of the cells that it is merged with, or else itself
   * @param range the range in which the map names it
   */
  public record Position(Address cell, Address shownAt, Area range) {
    public boolean isCovered() {
      return !cell.equals(shownAt);
    }
  }

  /**
   * A cell or, if that is null, a value in the map.
   *
   * @param shared whether it serves other rows too
   */
  public record Source(@Nullable Position position, Cell constant, boolean shared) {
    Source asShared() {
      return new Source(position, constant, true);
    }

    private Cell shown(Spreadsheet book) {
      return position == null ? constant : book.calculated(position.shownAt).value();
    }

    private boolean isOwnCell() {
      return position != null && !shared;
    }
  }

  public boolean isKey() {
    return variable != null && variable.role() == Variable.Role.KEY;
  }

  public boolean isResult() {
    return line.use() != MapFile.Use.INPUT;
  }

  public boolean isSummed() {
    return line.form() == MapFile.Form.SUM;
  }

  /** Whether the map has a dash here. */
  public boolean isAbsent() {
    return position() == null && sources.stream().allMatch(source -> source.constant.isBlank());
  }

  /** Whether it has a cell that serves no other row. */
  public boolean hasOwnCell() {
    return sources.stream().anyMatch(Source::isOwnCell);
  }

  public String symbol() {
    return variable == null ? line.symbol() : variable.symbol();
  }

  /** That of its first cell, or null if the map itself gives the value. */
  public @Nullable Position position() {
    for (Source source : sources) {
      if (source.position != null) {
        return source.position;
      }
    }
    return null;
  }

  public @Nullable Address cell() {
    Position position = position();
    return position == null ? null : position.cell;
  }

  /** What the sheet shows, before the map gives it a meaning. */
  public Cell shown(Spreadsheet book) {
    if (sources.size() == 1) {
      return sources.get(0).shown(book);
    }
    if (hasOwnCell()
        && sources.stream().filter(Source::isOwnCell).allMatch(own -> own.shown(book).isBlank())) {
      return Cell.BLANK;
    }
    List<Cell> parts = sources.stream().map(source -> source.shown(book)).toList();
    return parts.stream()
        .filter(part -> part.kind() == Cell.Kind.UNUSABLE)
        .findFirst()
        .orElseGet(
            () ->
                Cell.of(
                    Words.tidy(parts.stream().map(Cell::shown).collect(Collectors.joining(" ")))));
  }

  public Cell value(Spreadsheet book) {
    return meaningOf(shown(book));
  }

  /** What would be read here if the sheet showed this. */
  public Cell meaningOf(Cell shown) {
    Cell meant = line.meanings().of(shown);
    if (!isYear() || line.meanings().explains(shown)) {
      return meant;
    }
    return line.form() == MapFile.Form.YEAR ? YearLabels.within(meant) : YearLabels.read(meant);
  }

  /** The fiscal year that is read here as the year in which it starts, if there is one. */
  public Optional<String> fiscalYear(Spreadsheet book) {
    return isYear() && !line.meanings().explains(shown(book))
        ? YearLabels.fiscalIn(shown(book).text())
        : Optional.empty();
  }

  public String place(Spreadsheet book) {
    Position position = position();
    return position == null ? line.place() : book.place(position.shownAt);
  }

  private boolean isYear() {
    return variable != null && variable.type().is(Type.YEAR);
  }
}
