package org.cdmcalc.workbook.own;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Parts;

/** A workbook in cdmcalc's layout, and which of its sheets are cdmcalc's and not the user's. */
public final class OwnWorkbook {
  public static final String TOTAL = "total";

  private static final String AVERAGE = "average of the years";

  private final Spreadsheet book;
  private final Methodology methodology;
  private final Map<String, SheetLabels> sheets = new LinkedHashMap<>();

  private OwnWorkbook(Spreadsheet book, Methodology methodology, Predicate<String> isOurs) {
    this.book = book;
    this.methodology = methodology;
    for (String name : book.sheets()) {
      SheetRole.of(name, methodology)
          .filter(role -> role.isInput() || isOurs.test(name))
          .map(role -> new SheetLabels(book.sheet(name), role, methodology))
          // Without cdmcalc's header, a sheet of explanations is the user's own.
          .filter(sheet -> sheet.header() >= 0 || !Explanations.isNamed(name, methodology))
          .ifPresent(sheet -> sheets.put(name, sheet));
    }
  }

  /** The workbook that cdmcalc makes now: with its formulas, unless there are no rows for them. */
  public static OwnWorkbook fresh(UnfinishedRun.Run run) {
    Result result = run.result();
    Methodology methodology = result.methodology();
    if (methodology.results().stream()
        .anyMatch(figure -> result.project().rows(figure.table()).size() == 0)) {
      return of(out -> Workbooks.writeInputs(result.project(), out), methodology);
    }
    OwnWorkbook made = of(out -> Workbooks.writeResult(result, out), methodology);
    return run.faults().isEmpty() ? made : of(made.awaitingInputs(result), methodology);
  }

  /** A user's file. A sheet of theirs may have a name such as Notes, so its text decides. */
  public static OwnWorkbook found(Spreadsheet book, Methodology methodology, OwnWorkbook fresh) {
    boolean calculates =
        book.sheets().stream()
            .anyMatch(
                name -> SheetRole.of(name, methodology).orElse(null) == SheetRole.CALCULATION);
    return new OwnWorkbook(
        book,
        methodology,
        name -> {
          String remark = book.sheet(name).text(1, 0);
          String ours = fresh.sheets.containsKey(name) ? fresh.book.sheet(name).text(1, 0) : "";
          return (!ours.isEmpty() && remark.endsWith(ours.substring(ours.length() * 2 / 3)))
              || (calculates && SheetRole.of(name, methodology).orElseThrow() != SheetRole.PROSE);
        });
  }

  private static OwnWorkbook of(OutputFiles.Content content, Methodology methodology) {
    return new OwnWorkbook(Spreadsheet.of(Parts.of(content)), methodology, name -> true);
  }

  public Spreadsheet book() {
    return book;
  }

  public Methodology methodology() {
    return methodology;
  }

  /** cdmcalc's sheets, by name. */
  public Map<String, SheetLabels> sheets() {
    return sheets;
  }

  public Optional<SheetLabels> sheet(SheetRole role) {
    return sheets.values().stream().filter(sheet -> sheet.role() == role).findFirst();
  }

  /**
   * Whether both list the same warnings. Those about a project's files come and go without any edit
   * of a value, as when the user adds a sheet.
   */
  public boolean listsSameWarnings(OwnWorkbook other) {
    return listedWarnings().equals(other.listedWarnings());
  }

  private List<String> listedWarnings() {
    return counterpart(SheetNames.WARNING_LIST).map(SheetLabels::cells).stream()
        .flatMap(
            cells ->
                cells.rows().stream()
                    .filter(row -> !cells.at(row, 1).isFormula())
                    .map(row -> cells.text(row, 0) + " " + cells.text(row, 1)))
        .toList();
  }

  /** The sheet that does here what this one does in another workbook. */
  public Optional<SheetLabels> counterpart(String sheet) {
    String wanted = Words.fold(sheet).replace(' ', '_');
    return Optional.ofNullable(sheets.get(sheet))
        .or(
            () ->
                sheets.values().stream()
                    .filter(own -> Words.fold(own.cells().name()).replace(' ', '_').equals(wanted))
                    .findFirst());
  }

  /** The cell here that stands for the same as a cell of another workbook. */
  public Optional<Address> same(SheetLabels other, int row, int column) {
    return counterpart(other.cells().name())
        .flatMap(
            own ->
                other
                    .rowLabel(row)
                    .flatMap(own::row)
                    .flatMap(
                        at ->
                            other
                                .columnLabel(row, column)
                                .flatMap(label -> own.column(at, label))
                                .map(found -> new Address(own.cells().name(), at, found))));
  }

  /**
   * A Summary has no total where a year has no figure, and stores its alerts as empty. Both must
   * work once the inputs are given.
   */
  private OutputFiles.Content awaitingInputs(Result result) {
    SheetLabels summary = sheet(SheetRole.SUMMARY).orElseThrow();
    List<CellWrite> totals = new ArrayList<>();
    for (Variable figure : methodology.results()) {
      int years = result.project().rows(figure.table()).size();
      Optional<Address> total =
          summary.figure(figure, TOTAL).filter(at -> figure.addsUp() && book.at(at).isEmpty());
      if (total.isPresent()) {
        Address at = total.get();
        String range =
            new Area("", at.row() - years, at.column(), at.row() - 1, at.column()).textLike("$A$1");
        totals.add(new CellWrite(at, Content.NOT_CALCULATED, "SUM(" + range + ")"));
        totals.add(
            new CellWrite(
                summary.figure(figure, AVERAGE).orElseThrow(),
                Content.NOT_CALCULATED,
                "AVERAGE(" + range + ")"));
      }
    }
    Set<Address> blank = new HashSet<>();
    summary
        .cells()
        .forEach(
            (at, content) -> {
              if (content.value().isBlank()) {
                blank.add(at);
              }
            });
    return book.edited(totals, blank);
  }
}
