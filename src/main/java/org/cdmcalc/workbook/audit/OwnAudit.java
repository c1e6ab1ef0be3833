package org.cdmcalc.workbook.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.FormulaMatcher;
import org.cdmcalc.workbook.own.FreshWorkbook;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.workbook.sheets.WarningListSheet;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.BackgroundReading;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.FileKind;

/** Audits a workbook of cdmcalc's against the one that its inputs would give now. */
final class OwnAudit {
  private final OwnWorkbook theirs;
  private final OwnWorkbook fresh;
  private final RateTolerance rates;
  private final Depths depths = new Depths();
  private final List<Disagreement> findings = new ArrayList<>();
  private final List<Disagreement> otherValues = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final FormulaMatcher matcher;
  private final boolean sameWarnings;
  private boolean sameRows = true;
  private int formulas;
  private int uncalculated;

  private OwnAudit(OwnWorkbook theirs, OwnWorkbook fresh, Project project) {
    rates = new RateTolerance(new Evaluation(project));
    this.theirs = theirs;
    this.fresh = fresh;
    matcher = new FormulaMatcher(theirs, fresh);
    sameWarnings = fresh.listsSameWarnings(theirs);
  }

  static Audit run(Catalogue catalogue, WorkbookFile file) {
    if (FileKind.of(file.path()) != FileKind.ZIP) {
      // This says what is wrong with a file that is no workbook at all.
      file.cells();
      throw needsMap(file);
    }
    try (var reading = BackgroundReading.of(file.path(), file.place(), sheet -> true)) {
      if (reading.sheets().stream().map(Words::fold).noneMatch(Table.PARAMETERS::equals)) {
        throw needsMap(file);
      }
      RawProject raw = file.project(catalogue);
      reading.start();
      Project project = Intake.bind(catalogue, raw);
      UnfinishedRun.Run run = UnfinishedRun.run(project);
      try (var fresh = FreshWorkbook.toCompare(run, reading.book(), raw)) {
        return run(
            file,
            OwnWorkbook.found(reading.book(), project.methodology(), fresh.cells()),
            fresh.cells(),
            run);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static BadInputException needsMap(WorkbookFile file) {
    return new BadInputException(
        file.place(),
        "This is not a workbook of cdmcalc's, so it needs "
            + (file.sent() ? "a map" : "--map")
            + ". To draft a map, run: cdmcalc map");
  }

  private static Audit run(
      WorkbookFile file, OwnWorkbook theirs, OwnWorkbook fresh, UnfinishedRun.Run run) {
    if (theirs.sheet(SheetRole.SUMMARY).or(() -> theirs.sheet(SheetRole.CALCULATION)).isEmpty()) {
      throw new BadInputException(
          file.place(),
          "This workbook has inputs but no results of cdmcalc's to audit. To compute it, run:"
              + " cdmcalc run");
    }
    if (!run.faults().isEmpty()) {
      throw new BadInputException(run.faults());
    }
    Result result = run.result();
    Comparison found =
        theirs.isMadeLike(fresh)
            ? new OwnAudit(theirs, fresh, result.project()).compare()
            : new OtherMaker(theirs, fresh, result.project()).compare();
    List<String> remarks = new ArrayList<>(found.remarks());
    result.notes().stream()
        .filter(note -> note.kind() == Note.Kind.GIVEN)
        .forEach(note -> remarks.add(note.toString()));
    if (result.anyCheckFailed()) {
      remarks.add("A check fails, so some year is not creditable. cdmcalc run names it.");
    }
    return new Audit(
        "Recomputed under "
            + fresh.methodology().label()
            + ". Formulas compared: "
            + found.formulas()
            + ".",
        List.of(),
        found.findings(),
        result.warnings(),
        remarks);
  }

  private Comparison compare() {
    List<SheetLabels> sheets =
        fresh.sheets().values().stream()
            .filter(sheet -> sheet.hasDefaults() || isComputed(sheet.role()))
            .toList();
    sheets.forEach(this::compareRows);
    sheets.forEach(
        sheet -> sheet.cells().forEach((at, content) -> compareCell(sheet, at, content)));
    compareNames();
    if (findings.isEmpty() && !otherValues.isEmpty()) {
      cause(
          "The workbook",
          "Its formulas are cdmcalc's, but the values stored with them are not what its inputs"
              + " give. Calculate it in Excel (Ctrl+Alt+F9), and save it.");
    }
    findings.addAll(otherValues);
    if (uncalculated > 0) {
      remarks.add(
          "Formulas with no stored value, of which only the text was compared: "
              + uncalculated
              + ".");
    }
    if (!sameWarnings) {
      remarks.add(
          "The workbook's list of warnings is out of date, so its standings were not compared. To"
              + " renew it, run: cdmcalc regenerate");
    }
    return new Comparison(formulas, findings, remarks);
  }

  /** If rows were added or removed, every sum differs, and none of that is an edit. */
  private void compareRows(SheetLabels sheet) {
    String name = sheet.cells().name();
    Optional<SheetLabels> found = theirs.counterpart(name);
    if (found.isEmpty()) {
      sameRows = false;
      cause(name, "This sheet is missing. To make it, run: cdmcalc regenerate");
    } else if (sheet.role() == SheetRole.CALCULATION) {
      List<String> lacking = onlyIn(fresh, sheet, theirs);
      List<String> spare = onlyIn(theirs, found.get(), fresh);
      if (!lacking.isEmpty() || !spare.isEmpty()) {
        sameRows = false;
        cause(
            name,
            "It no longer fits the inputs."
                + (lacking.isEmpty() ? "" : " It lacks " + Words.list(lacking, 3) + ".")
                + (spare.isEmpty() ? "" : " It still has " + Words.list(spare, 3) + ".")
                + " Its formulas can be compared only after: cdmcalc regenerate");
      }
    }
  }

  /** The calculated cells of a sheet that have no place in the other workbook. */
  private List<String> onlyIn(OwnWorkbook book, SheetLabels sheet, OwnWorkbook other) {
    SheetLabels counterpart = other.counterpart(sheet.cells().name()).orElseThrow();
    List<String> found = new ArrayList<>();
    Set<Integer> lackingColumns =
        sheet.columns(0).stream()
            .filter(
                column ->
                    sheet
                        .columnLabel(0, column)
                        .flatMap(label -> counterpart.column(0, label))
                        .isEmpty())
            .collect(Collectors.toSet());
    for (int row : sheet.rows()) {
      boolean lackingRow = sheet.rowLabel(row).flatMap(counterpart::row).isEmpty();
      if (sheet.isHeading(row) || (!lackingRow && lackingColumns.isEmpty())) {
        continue;
      }
      sheet
          .cells()
          .row(row)
          .forEach(
              (column, content) -> {
                if ((lackingRow || lackingColumns.contains(column))
                    && content.isFormula()
                    && sheet.columnLabel(row, column).isPresent()
                    && (sheet.variable(row, column, book.methodology()).isPresent()
                        || !SheetRole.meterKeys(sheet.cells().name()).isEmpty())) {
                  found.add(Words.quote(sheet.describe(row, column)));
                }
              });
    }
    return found;
  }

  private static boolean isComputed(SheetRole role) {
    return !role.isInput() && role != SheetRole.PROSE;
  }

  private void compareCell(SheetLabels sheet, Address at, Content ours) {
    SheetRole role = sheet.role(at.row());
    if (!isComputed(role) || (role == SheetRole.LAYOUT && !sameRows)) {
      return;
    }
    boolean published = role == SheetRole.DEFAULTS && !sheet.isHeading(at.row());
    if (!ours.isFormula() && !published) {
      return;
    }
    Address same = theirs.same(sheet, at.row(), at.column()).orElse(null);
    Content found = same == null ? Content.EMPTY : theirs.book().at(same);
    if (same == null) {
      if (sameRows && ours.isFormula() && role != SheetRole.DEFAULTS) {
        findings.add(
            disagreement(
                Disagreement.Kind.CAUSE,
                sheet,
                at,
                at.sheet(),
                " is missing, or its label was changed. It should be " + ours.shown() + "."));
      }
      return;
    }
    boolean unknown = found.value().equals(Content.NOT_CALCULATED);
    boolean agrees = ours.agrees(found) || rates.allows(ours, found);
    formulas += ours.isFormula() ? 1 : 0;
    uncalculated += unknown ? 1 : 0;
    Optional<String> change =
        published ? publishedChange(agrees || unknown) : change(at, ours, same, found);
    if (change.isEmpty() && (agrees || unknown)) {
      return;
    }
    String values =
        agrees
            ? " Its value is still right."
            : " It says " + found.shown() + ", but should be " + ours.shown() + ".";
    if (change.isPresent()) {
      String detail =
          found.isFormula() && ours.isFormula()
              ? ("\n    The workbook: =" + found.formula().replaceAll("\\p{Cc}", " "))
                  + ("\n    cdmcalc:      =" + matcher.inTheirCells(at, ours.formula()))
              : "";
      findings.add(
          disagreement(
              Disagreement.Kind.CAUSE, sheet, at, same.toString(), change.get() + values + detail));
    } else if (sameWarnings || !WarningListSheet.isReadBy(ours.formula())) {
      otherValues.add(
          disagreement(Disagreement.Kind.FOLLOWS, sheet, at, same.toString(), "." + values));
    }
  }

  private Optional<String> publishedChange(boolean agrees) {
    return agrees ? Optional.empty() : Optional.of(" is a published value that was changed.");
  }

  /** Nothing if the formula is cdmcalc's. */
  private Optional<String> change(Address at, Content ours, Address same, Content found) {
    if (!found.isFormula()) {
      return Optional.of(
          found.isEmpty() ? " had its formula cleared." : " has a value pasted over its formula.");
    }
    if (!sameRows || matcher.matches(at, ours.formula(), same, found.formula())) {
      return Optional.empty();
    }
    return Optional.of(
        testsEarlierLayout(same, found, ours)
            ? " tests for the rows and columns that the inputs had before. To renew it, run:"
                + " cdmcalc regenerate."
            : " has an edited formula.");
  }

  /** Such a test holds a count, which differs once the user has added a column for notes. */
  private boolean testsEarlierLayout(Address at, Content found, Content ours) {
    SheetLabels sheet = theirs.sheets().get(at.sheet());
    return sheet != null
        && sheet.role(at.row()) == SheetRole.LAYOUT
        && theirs.written().has(sheet.cells(), at.row(), found)
        && !theirs.written().has(sheet.cells(), at.row(), ours);
  }

  /** {@code message} follows the name of what the cell at {@code at} holds. */
  private Disagreement disagreement(
      Disagreement.Kind kind, SheetLabels sheet, Address at, String place, String message) {
    int depth =
        sheet.role() == SheetRole.CALCULATION || sheet.role() == SheetRole.CHECKS
            ? sheet
                .variable(at.row(), at.column(), fresh.methodology())
                .map(depths::of)
                .orElse(sheet.role() == SheetRole.CHECKS ? Integer.MAX_VALUE - 1 : -1)
            : sheet.role(at.row()) == SheetRole.DEFAULTS ? 0 : Integer.MAX_VALUE;
    return new Disagreement(kind, depth, place, Disagreement.subject(sheet, at) + message);
  }

  private void compareNames() {
    for (Spreadsheet.Name name : fresh.book().names()) {
      if (sameRows
          && name.scope().isEmpty()
          && !SheetNames.isMark(name.name())
          && (sameWarnings || !WarningListSheet.isReadBy(name.name()))) {
        var nowhere = new Address("", 0, 0);
        String ours = matcher.inTheirCells(nowhere, name.formula());
        List<String> found =
            theirs.book().names().stream()
                .filter(other -> other.name().equalsIgnoreCase(name.name()) && theirs.reads(other))
                .map(Spreadsheet.Name::formula)
                .toList();
        if (found.isEmpty()
            || found.stream()
                .anyMatch(other -> !matcher.matches(nowhere, name.formula(), nowhere, other))) {
          cause(
              "The name " + name.name(),
              "It should stand for "
                  + ours
                  + ", but "
                  + (found.isEmpty() ? "is gone" : "stands for " + String.join(" and ", found))
                  + ".");
        }
      }
    }
  }

  private void cause(String place, String message) {
    findings.add(new Disagreement(Disagreement.Kind.CAUSE, Integer.MIN_VALUE, place, message));
  }
}
