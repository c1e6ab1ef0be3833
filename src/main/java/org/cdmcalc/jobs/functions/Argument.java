package org.cdmcalc.jobs.functions;

import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;

/** An argument of a call: a rectangle of cells, which is empty if the argument was left out. */
public record Argument(List<List<Cell>> rows) {
  public static final Argument OMITTED = new Argument(List.of());

  public static Argument of(Cell cell) {
    return new Argument(List.of(List.of(cell)));
  }

  /** The argument at this place in a call, which may stop short of it. */
  static Argument at(List<Argument> arguments, int index) {
    return index < arguments.size() ? arguments.get(index) : OMITTED;
  }

  static List<Argument> from(List<Argument> arguments, int index) {
    return arguments.subList(Math.min(index, arguments.size()), arguments.size());
  }

  boolean isOmitted() {
    return rows.isEmpty();
  }

  int width() {
    return isOmitted() ? 0 : rows.get(0).size();
  }

  /** Row by row. */
  List<Cell> cells() {
    return rows.stream().flatMap(List::stream).toList();
  }

  Cell first() {
    return cells().stream().filter(cell -> !cell.isBlank()).findFirst().orElse(Cell.BLANK);
  }

  /** Its one value as text. {@code what} names it in a fault. */
  String text(String what) {
    Cell cell = first();
    if (cell.isBlank() || cells().size() > 1) {
      throw new BadInputException("", "Give one " + what + ".");
    }
    return cell.shown();
  }

  /** Lays values out as its own cells are, so that they spill the same way. */
  List<List<Object>> shaped(List<Object> values) {
    int width = Math.max(width(), 1);
    return IntStream.range(0, values.size() / width)
        .mapToObj(row -> values.subList(row * width, (row + 1) * width))
        .toList();
  }
}
