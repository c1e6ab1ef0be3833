package org.cdmcalc.project.meters;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Recalculator;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Spells a workbook's sheets as CSV, a line for each row, so that one set of rules reads both. */
final class LogSheets {
  /** Starts the text of a formula that has no value. The reason follows. */
  static final String NO_VALUE = "#NO VALUE: ";

  private final Path file;
  private final Spreadsheet book;
  private final Map<String, String> unitsOfFormats = new HashMap<>();

  /** Of the sheet that is being spelt, by column. */
  private final Map<Integer, List<Warning>> doubts = new HashMap<>();

  private LogSheets(Path file) {
    this.file = file;
    book = Spreadsheet.open(file);
  }

  /** The sheets that the settings name, or else the one in which a header is found. */
  static List<LogFile> open(Path file, Settings settings, Function<LogBytes, LogFile> header) {
    var sheets = new LogSheets(file);
    if (settings.has("sheet")) {
      return sheets.named(settings).stream().map(sheets::bytes).map(header).toList();
    }
    List<LogFile> found = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (String sheet : sheets.book.sheets()) {
      if (!sheets.book.sheet(sheet).rows().isEmpty()) {
        LogBytes bytes = sheets.bytes(sheet);
        Faults.collect(faults, () -> found.add(header.apply(bytes)));
      }
    }
    if (found.size() > 1) {
      throw new BadInputException(
          file.toString(),
          "Several sheets have these columns: "
              + Words.list(found.stream().map(log -> Words.quote(log.bytes().sheet())).toList(), 12)
              + ". Name one in "
              + settings.name("sheet")
              + ", or several as a+b, or all as *.");
    }
    if (found.isEmpty()) {
      throw faults.isEmpty()
          ? new BadInputException(file.toString(), "The workbook is empty.")
          : new BadInputException(faults);
    }
    return found;
  }

  private List<String> named(Settings settings) {
    String names = settings.text("sheet");
    return book.find(names)
        .map(List::of)
        .orElseGet(
            () ->
                Stream.of(names.split("\\+"))
                    .flatMap(name -> matching(name).stream())
                    .distinct()
                    .toList());
  }

  private List<String> matching(String name) {
    var pattern =
        Pattern.compile(
            Stream.of(Words.fold(name).split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*")));
    List<String> found =
        book.sheets().stream()
            .filter(sheet -> pattern.matcher(Words.fold(sheet)).matches())
            .toList();
    if (found.isEmpty()
        && name.matches("[1-9]\\d{0,2}")
        && Integer.parseInt(name) <= book.sheets().size()) {
      return List.of(book.sheets().get(Integer.parseInt(name) - 1));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "There is no sheet "
              + Words.quote(name)
              + ". The sheets are "
              + Words.list(book.sheets().stream().map(Words::quote).toList(), 20)
              + "."
              + NearMiss.hint(name, book.sheets()));
    }
    return found;
  }

  private LogBytes bytes(String name) {
    SheetCells sheet = book.sheet(name);
    doubts.clear();
    Map<Integer, Map<Integer, String>> shown = mergedDown(sheet);
    var csv = new StringBuilder();
    int line = 0;
    long cells = 0;
    for (int row : sheet.rows()) {
      csv.append("\n".repeat(row - line));
      line = row + 1;
      NavigableMap<Integer, String> texts = new TreeMap<>(shown.getOrDefault(row, Map.of()));
      sheet
          .row(row)
          .forEach(
              (column, content) ->
                  texts.putIfAbsent(column, text(new Address(name, row, column), content)));
      int at = 0;
      for (Map.Entry<Integer, String> cell : texts.entrySet()) {
        csv.append("\t".repeat(cell.getKey() - at))
            .append('"')
            .append(cell.getValue().replace("\"", "\"\""))
            .append('"');
        at = cell.getKey();
      }
      csv.append('\n');
      cells += at + 1;
      Limit.CELLS.check(cells, file + ", sheet " + name);
    }
    return LogBytes.ofSheet(
        file, name, csv.toString().getBytes(StandardCharsets.UTF_8), Map.copyOf(doubts));
  }

  /** A date or a name that is merged over rows holds for each. An amount still counts once. */
  private Map<Integer, Map<Integer, String>> mergedDown(SheetCells sheet) {
    Map<Integer, Map<Integer, String>> shown = new HashMap<>();
    List<Integer> rows = sheet.rows();
    int last = rows.isEmpty() ? 0 : rows.get(rows.size() - 1);
    for (Area area : sheet.merged()) {
      Content first = book.calculated(area.first());
      String text = text(area.first(), first);
      if (first.value().kind() != Cell.Kind.NUMBER
          && (TimeCells.looksLikeOne(text) || !LogFile.isNumber(text))) {
        for (int row = area.top() + 1; row <= Math.min(area.bottom(), last); row++) {
          shown.computeIfAbsent(row, unused -> new HashMap<>()).put(area.left(), text);
        }
      }
    }
    return shown;
  }

  private String text(Address at, Content stored) {
    Content content = stored.isFormula() ? settled(at) : stored;
    Cell cell = content.value();
    return switch (cell.kind()) {
      case DATE -> time(cell.number());
      case NUMBER -> number(cell.number()) + unit(content.format());
      case UNUSABLE -> content.isError() ? "#N/A" : NO_VALUE + cell.shown();
      case BLANK, PERCENT, TEXT, TRUTH -> cell.shown();
    };
  }

  /** The first doubt of each kind speaks for its column. A link to a blank is a blank reading. */
  private Content settled(Address at) {
    Recalculator.Settled found = book.settled(at);
    Warning doubt = found.doubt();
    if (doubt != null && !found.content().value().isBlank()) {
      List<Warning> own = doubts.computeIfAbsent(at.column(), unused -> new ArrayList<>());
      if (own.stream().noneMatch(other -> other.id().equals(doubt.id()))) {
        own.add(new Warning(doubt.id(), Message.of(file.getFileName() + ": ").plus(doubt.words())));
      }
    }
    return found.content();
  }

  /** With a fourth decimal, 1.234 cannot be taken for a thousand and more. */
  private static String number(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return exact.toPlainString() + (exact.scale() == 3 ? "0" : "");
  }

  private String unit(String format) {
    return format.isEmpty()
        ? ""
        : unitsOfFormats.computeIfAbsent(
            format, unused -> StatedUnit.inNumberFormat(format).map(unit -> " " + unit).orElse(""));
  }

  /**
   * A time of day is a fraction of day 0. The reader has moved the days of 1904 to those of 1900.
   */
  private static String time(double serial) {
    long seconds = Math.round(serial * Clock.DAY);
    long from1904 = seconds - (long) Dates.DAYS_1900_TO_1904 * Clock.DAY;
    long ofDay = from1904 >= 0 && from1904 <= Clock.DAY ? from1904 : seconds;
    if (ofDay >= 0 && ofDay <= Clock.DAY) {
      return clock(ofDay);
    }
    if (!Dates.isValid(serial)) {
      return number(serial);
    }
    String day = Dates.of((double) Math.floorDiv(seconds, Clock.DAY)).toString();
    return seconds % Clock.DAY == 0 ? day : day + " " + clock(seconds % Clock.DAY);
  }

  private static String clock(long second) {
    return twoDigits(second / Clock.HOUR)
        + ":"
        + twoDigits(second / 60 % 60)
        + (second % 60 == 0 ? "" : ":" + twoDigits(second % 60));
  }

  private static String twoDigits(long number) {
    return (number < 10 ? "0" : "") + number;
  }
}
