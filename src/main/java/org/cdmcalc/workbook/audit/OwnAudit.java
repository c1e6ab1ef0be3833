package org.cdmcalc.workbook.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.workbook.sheets.WarningListSheet;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Audits a workbook of cdmcalc's against the one that its inputs would give now. */
final class OwnAudit {
  private static final Pattern TEXT_OR_NUMBER =
      Pattern.compile(
          "\"[^\"]*\"|(?<![\\w.])(\\d*\\.?\\d+(?:E[-+]?\\d+)?)|\\s|(?<=TRUE|FALSE)\\(\\)");

  private final OwnWorkbook theirs;
  private final OwnWorkbook fresh;
  private final RateTolerance rates;
  private final Depths depths = new Depths();
  private final List<Disagreement> findings = new ArrayList<>();
  private final List<Disagreement> otherValues = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final boolean sameWarnings;
  private boolean sameRows = true;
  private int formulas;
  private int uncalculated;

  private OwnAudit(OwnWorkbook theirs, OwnWorkbook fresh, Project project) {
    rates = new RateTolerance(new Evaluation(project));
    this.theirs = theirs;
    this.fresh = fresh;
    sameWarnings = fresh.listsSameWarnings(theirs);
  }

  static Audit run(Catalogue catalogue, Path file) {
    Spreadsheet book = Spreadsheet.open(file);
    if (book.find(Table.PARAMETERS).isEmpty() || book.parts().isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "This is not a workbook of cdmcalc's, so it needs --map. To draft a map, run: cdmcalc"
              + " map");
    }
    Project project = Intake.open(catalogue, file);
    UnfinishedRun.Run run = UnfinishedRun.run(project);
    OwnWorkbook fresh = OwnWorkbook.fresh(run);
    OwnWorkbook theirs = OwnWorkbook.found(book, project.methodology(), fresh);
    if (theirs.sheet(SheetRole.SUMMARY).or(() -> theirs.sheet(SheetRole.CALCULATION)).isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "This workbook has inputs but no results of cdmcalc's to audit. To compute it, run:"
              + " cdmcalc run");
    }
    if (!run.faults().isEmpty()) {
      throw new BadInputException(run.faults());
    }
    return new OwnAudit(theirs, fresh, project).compare(run.result());
  }

  private Audit compare(Result result) {
    List<SheetLabels> sheets =
        fresh.sheets().values().stream()
            .filter(sheet -> !sheet.role().isInput() && sheet.role() != SheetRole.PROSE)
            .toList();
    sheets.forEach(this::compareRows);
    sheets.stream()
        .filter(sheet -> sameRows || sheet.role() != SheetRole.LAYOUT)
        .forEach(sheet -> sheet.cells().forEach((at, content) -> compareCell(sheet, at, content)));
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
    String hash = fresh.methodology().provenance().hash();
    theirs
        .sheet(SheetRole.SUMMARY)
        .filter(
            summary ->
                summary.rows().stream().noneMatch(row -> summary.cells().text(row, 1).equals(hash)))
        .ifPresent(
            summary ->
                remarks.add(
                    "The workbook was made from other catalogue files than these, so a formula may"
                        + " differ without anyone having edited it."));
    result.notes().stream()
        .filter(note -> note.kind() == Note.Kind.GIVEN)
        .forEach(note -> remarks.add(note.toString()));
    if (!sameWarnings) {
      remarks.add(
          "The workbook's list of warnings is out of date, so its standings were not compared. To"
              + " renew it, run: cdmcalc regenerate");
    }
    if (result.anyCheckFailed()) {
      remarks.add("A check fails, so some year is not creditable. cdmcalc run names it.");
    }
    return new Audit(
        "Recomputed under "
            + fresh.methodology().label()
            + ". Formulas compared: "
            + formulas
            + ".",
        List.of(),
        findings,
        result.warnings(),
        remarks);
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
  private static List<String> onlyIn(OwnWorkbook book, SheetLabels sheet, OwnWorkbook other) {
    List<String> found = new ArrayList<>();
    sheet
        .cells()
        .forEach(
            (at, content) -> {
              if (content.isFormula()
                  && !sheet.isHeading(at.row())
                  && sheet.rowLabel(at.row()).isPresent()
                  && sheet.columnLabel(at.row(), at.column()).isPresent()
                  && (sheet.variable(at.row(), at.column(), book.methodology()).isPresent()
                      || !SheetRole.meterKeys(at.sheet()).isEmpty())
                  && other.same(sheet, at.row(), at.column()).isEmpty()) {
                found.add(Words.quote(sheet.describe(at.row(), at.column())));
              }
            });
    return found;
  }

  private void compareCell(SheetLabels sheet, Address at, Content ours) {
    boolean published = sheet.role() == SheetRole.DEFAULTS && !sheet.isHeading(at.row());
    if (!ours.isFormula() && !published) {
      return;
    }
    // Release 0.1.0 had no list of warnings, so its standings have other formulas.
    if (WarningListSheet.isReadBy(ours.formula())
        && theirs.counterpart(SheetNames.WARNING_LIST).isEmpty()) {
      return;
    }
    String what = sheet.describe(at.row(), at.column());
    String name = what.isEmpty() || what.length() > 60 ? "This cell" : what;
    Optional<Address> same = theirs.same(sheet, at.row(), at.column());
    int depth =
        sheet.role() == SheetRole.CALCULATION || sheet.role() == SheetRole.CHECKS
            ? sheet
                .variable(at.row(), at.column(), fresh.methodology())
                .map(depths::of)
                .orElse(sheet.role() == SheetRole.CHECKS ? Integer.MAX_VALUE - 1 : -1)
            : published ? 0 : Integer.MAX_VALUE;
    if (same.isEmpty()) {
      if (sameRows && ours.isFormula() && sheet.role() != SheetRole.DEFAULTS) {
        findings.add(
            new Disagreement(
                Disagreement.Kind.CAUSE,
                depth,
                at.sheet(),
                name
                    + " is missing, or its label was changed. It should be "
                    + ours.shown()
                    + "."));
      }
      return;
    }
    Content found = theirs.book().at(same.get());
    boolean unknown = found.value().equals(Content.NOT_CALCULATED);
    boolean agrees = ours.agrees(found) || rates.allows(ours, found);
    String values =
        agrees
            ? " Its value is still right."
            : " It says " + found.shown() + ", but should be " + ours.shown() + ".";
    String change =
        published
            ? (agrees || unknown ? "" : " is a published value that was changed.")
            : change(at, ours, same.get(), found);
    formulas += ours.isFormula() ? 1 : 0;
    uncalculated += unknown ? 1 : 0;
    if (!change.isEmpty()) {
      String detail =
          found.isFormula() && ours.isFormula()
              ? "\n    The workbook: ="
                  + found.formula().replaceAll("\\p{Cc}", " ")
                  + "\n    cdmcalc:      ="
                  + inTheirCells(at, ours.formula())
              : "";
      findings.add(
          new Disagreement(
              Disagreement.Kind.CAUSE,
              depth,
              same.get().toString(),
              name + change + values + detail));
    } else if (!agrees
        && !unknown
        && (sameWarnings || !WarningListSheet.isReadBy(ours.formula()))) {
      otherValues.add(
          new Disagreement(
              Disagreement.Kind.FOLLOWS, depth, same.get().toString(), name + "." + values));
    }
  }

  private String change(Address at, Content ours, Address same, Content found) {
    if (!found.isFormula()) {
      return found.isEmpty()
          ? " had its formula cleared."
          : " has a value pasted over its formula.";
    }
    if (!sameRows) {
      return "";
    }
    String wanted = inTheirCells(at, ours.formula());
    return wanted.equals(found.formula()) || plain(wanted, at).equals(plain(found.formula(), same))
        ? ""
        : " has an edited formula.";
  }

  private void compareNames() {
    for (Spreadsheet.Name name : fresh.book().names()) {
      if (sameRows && name.scope().isEmpty() && !name.name().equals(SheetRole.FORMAT_NAME)) {
        var nowhere = new Address("", 0, 0);
        String ours = inTheirCells(nowhere, name.formula());
        List<String> found =
            theirs.book().names().stream()
                .filter(other -> other.name().equalsIgnoreCase(name.name()))
                .map(Spreadsheet.Name::formula)
                .toList();
        if (found.isEmpty()
            || found.stream()
                .anyMatch(other -> !plain(other, nowhere).equals(plain(ours, nowhere)))) {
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

  /** A fresh formula, with the addresses that its cells have in the audited workbook. */
  private String inTheirCells(Address at, String formula) {
    return Formulas.rewrite(
        formula,
        reference -> {
          Area area = reference.area(at.sheet()).orElse(null);
          SheetLabels sheet = area == null ? null : fresh.sheets().get(area.sheet());
          if (area == null || sheet == null) {
            return reference.text();
          }
          Address first = moved(sheet, area.first(), area);
          Address last = moved(sheet, area.last(), area);
          return reference.prefix()
              + new Area("", first.row(), first.column(), last.row(), last.column())
                  .textLike(reference.body());
        });
  }

  private Address moved(SheetLabels sheet, Address corner, Area area) {
    int row = area.isWholeColumns() ? sheet.header() : corner.row();
    int column = area.isWholeRows() ? 0 : corner.column();
    Address found = theirs.same(sheet, row, column).orElse(corner);
    return corner.at(
        area.isWholeColumns() ? corner.row() : found.row(),
        area.isWholeRows() ? corner.column() : found.column());
  }

  /** Leaves out what programs change when they save a formula: quotes, spaces and spellings. */
  private static String plain(String formula, Address at) {
    String named =
        Formulas.rewrite(
            formula,
            reference ->
                reference
                    .area(at.sheet())
                    .map(
                        area ->
                            new Area(
                                    Words.fold(area.sheet()),
                                    area.top(),
                                    area.left(),
                                    area.bottom(),
                                    area.right())
                                .toString())
                    .orElse(reference.text()));
    return TEXT_OR_NUMBER
        .matcher(named.toUpperCase(Locale.ROOT))
        .replaceAll(
            found ->
                found.group(1) != null
                    ? Numbers.plain(Double.parseDouble(found.group(1)))
                    : found.group().startsWith("\"")
                        ? Matcher.quoteReplacement(found.group())
                        : "");
  }

  private void cause(String place, String message) {
    findings.add(new Disagreement(Disagreement.Kind.CAUSE, Integer.MIN_VALUE, place, message));
  }
}
