package org.cdmcalc.workbook.mapped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.map.CellUnits;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.RowFilter;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.project.read.ColumnReview;
import org.cdmcalc.project.read.Grid;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.TotalLabels;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Recalculator;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** What a user should know of how a map read a workbook. */
final class ReadingNotes {
  private static final int LISTED = 8;

  private final Spreadsheet book;
  private final Set<String> remarks = new LinkedHashSet<>();
  private final List<Warning> warnings = new ArrayList<>();

  ReadingNotes(Spreadsheet book, Placement placement, RowReader reader, CellUnits units) {
    List<MappedRow.Value> read = reader.values();
    this.book = book;
    placement.filters().forEach(this::filter);
    remarks.addAll(units.remarks());
    warnings.addAll(units.warnings());
    read.stream()
        .flatMap(value -> value.slot().fiscalYear(book).stream())
        .findFirst()
        .ifPresent(
            fiscal ->
                remarks.add(
                    ("A fiscal year is read as the year in which it starts: " + fiscal)
                        + (" is " + fiscal.substring(0, 4) + ".")));
    List<MappedRow.Value> inputs = read.stream().filter(value -> !value.slot().isResult()).toList();
    inputs.stream().collect(Groups.by(value -> value.slot().line())).values().forEach(this::line);
    reader.doubts().forEach((line, doubts) -> warn(line.symbol(), doubts.stream()));
    hiddenRows(inputs);
  }

  List<String> remarks() {
    return List.copyOf(remarks);
  }

  List<Warning> warnings() {
    return warnings.stream()
        .map(found -> new Warning(found.id(), found.words().plus(MapFile.WARNING_MARK)))
        .toList();
  }

  private void filter(RowFilter.Applied filter) {
    remarks.add(filter.remark());
    warn(
        filter.place(),
        filter.tested().stream().flatMap(cell -> Stream.ofNullable(book.settled(cell).doubt())));
    if (!filter.unseen().isEmpty()) {
      warnings.add(
          new Warning(
              "filter_word_not_found",
              (filter.place() + ": no cell holds " + String.join(" or ", filter.unseen()))
                  + ". If that is a slip, the wrong rows are read."));
    }
  }

  private void line(List<MappedRow.Value> values) {
    Slot first = values.get(0).slot();
    warn(first.symbol(), values.stream().flatMap(this::doubts));
    if (first.isKey()) {
      warn(first.symbol(), values.stream().flatMap(ReadingNotes::totalAsRow));
    }
    List<String> merged =
        values.stream()
            .flatMap(ReadingNotes::cells)
            .filter(Slot.Position::isCovered)
            .map(cell -> cell.shownAt().toString())
            .distinct()
            .toList();
    if (!merged.isEmpty() && !first.isKey() && !first.isSummed()) {
      remarks.add(
          (first.symbol() + " is in merged cells, from " + Words.list(merged, LISTED))
              + ". Each of them has the whole value.");
    }
  }

  private static Stream<Warning> totalAsRow(MappedRow.Value key) {
    return !TotalLabels.starts(key.cell().text()) || cells(key).findAny().isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Warning(
                "row_may_be_total",
                Message.of(
                        (key.cells()
                                + " holds "
                                + Words.quote(key.cell().text())
                                + ", and was read as a row")
                            + " of its own. If it is the total of other rows, they count twice")
                    .plusAdvice(", so leave it" + TotalsInSums.REMEDY)
                    .sentence()));
  }

  /** Of a formula's stored value, or of a number format. */
  private Stream<Warning> doubts(MappedRow.Value value) {
    Variable variable = value.slot().variable();
    List<Warning> doubts = new ArrayList<>();
    for (Slot.Position cell : cells(value).toList()) {
      Recalculator.Settled settled = book.settled(cell.shownAt());
      Optional.ofNullable(settled.doubt()).ifPresent(doubts::add);
      String format = settled.content().format();
      if (variable != null
          && !format.isEmpty()
          && settled.content().isNumber()
          && !value.slot().isKey()) {
        StatedUnit.doubtAbout(format, value.cells(), variable, value.unit()).ifPresent(doubts::add);
      }
    }
    return doubts.stream();
  }

  private void warn(String subject, Stream<Warning> doubts) {
    doubts
        .collect(Groups.by(Warning::id))
        .values()
        .forEach(alike -> warnings.add(ColumnReview.asOne(subject, alike)));
  }

  private void hiddenRows(List<MappedRow.Value> values) {
    Map<String, Set<Integer>> hidden = new LinkedHashMap<>();
    values.stream()
        .filter(value -> !value.cell().isBlank())
        .flatMap(ReadingNotes::cells)
        .map(Slot.Position::cell)
        .filter(cell -> book.sheet(cell.sheet()).isHidden(cell.row()))
        .forEach(
            cell ->
                hidden
                    .computeIfAbsent(cell.sheet(), unused -> new TreeSet<>())
                    .add(cell.row() + 1));
    hidden.forEach((sheet, rows) -> remarks.addAll(Grid.hiddenRows(sheet, rows)));
  }

  private static Stream<Slot.Position> cells(MappedRow.Value value) {
    return value.slot().sources().stream().flatMap(source -> Stream.ofNullable(source.position()));
  }
}
