package org.cdmcalc.jobs.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.project.read.OpenWorkbook;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Numbers;

/** A workbook in which a test types sheets, and enters formulas. */
final class Spreadsheet {
  private final Functions functions;
  private final Map<String, OpenWorkbook.Sheet> sheets = new LinkedHashMap<>();
  private boolean from1904;

  Spreadsheet(Functions functions) {
    this.functions = functions;
  }

  /** Cells are split at commas. Null lines stand for a sheet of which only the name is sent. */
  Spreadsheet sheet(String name, String lines) {
    sheets.put(
        name,
        new OpenWorkbook.Sheet(
            name, 1, 1, lines == null ? null : range(lines).rows(), List.of(), List.of()));
    return this;
  }

  Spreadsheet from1904() {
    from1904 = true;
    return this;
  }

  static Argument range(String lines) {
    return new Argument(
        lines
            .lines()
            .map(line -> Arrays.stream(line.split(",", -1)).map(Spreadsheet::typed).toList())
            .toList());
  }

  private static Cell typed(String text) {
    if (text.matches("day \\d+")) {
      return new Cell(Cell.Kind.DATE, Double.parseDouble(text.substring(4)), "");
    }
    return text.matches("-?[\\d.]+") ? Cell.of(Double.parseDouble(text)) : Cell.of(text);
  }

  static Call call(String function, Object... arguments) {
    return new Call(function, Arrays.stream(arguments).map(Spreadsheet::argument).toList());
  }

  private static Argument argument(Object given) {
    if (given == null || given instanceof Argument) {
      return given == null ? Argument.OMITTED : (Argument) given;
    }
    return Argument.of(
        given instanceof Number number ? Cell.of(number.doubleValue()) : Cell.of(given.toString()));
  }

  Functions.Answers answer(List<Call> calls) {
    return functions.answer(new OpenWorkbook(List.copyOf(sheets.values()), from1904, 0), calls);
  }

  List<List<Object>> values(String function, Object... arguments) {
    Answer answer = answer(List.of(call(function, arguments))).answers().get(0);
    assertThat(answer.faults()).isEmpty();
    return answer.values();
  }

  /** To 12 digits, so that it can be compared with a sum done by hand. */
  double number(String function, Object... arguments) {
    List<List<Object>> values = values(function, arguments);
    assertThat(values).singleElement().satisfies(row -> assertThat(row).hasSize(1));
    return Numbers.round((Double) values.get(0).get(0), 12);
  }

  String error(String function, Object... arguments) {
    Answer answer = answer(List.of(call(function, arguments))).answers().get(0);
    assertThat(answer.values()).isEmpty();
    return answer.message();
  }
}
