package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Dependents;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;

/** Makes the new file from the old one and the sheets that cdmcalc writes now. */
final class Rebuilding {
  private static final int TO_FILL = 0xFFC000;

  private final CellMoves moves;
  private final Parts parts;
  private final KeptAside aside = new KeptAside();
  private final List<String> warnings = new ArrayList<>();

  /** {@code toFill} are the inputs whose blank cells are marked. */
  Rebuilding(OwnWorkbook old, OwnWorkbook fresh, List<Variable> toFill) {
    moves = new CellMoves(old, fresh);
    parts = old.book().parts().orElseThrow().copy();
    requireNoTableInUse();
    var names = new DefinedNames(moves);
    var references = new References(moves, names.dropped());
    var users = new UsersParts(parts, moves, references, aside);
    var replacer = new SheetReplacer(parts, moves, aside);
    replacer.add(fresh.book().parts().orElseThrow());
    replacer.dropSpareSheets();
    var typed = new TypedCells(moves, references, aside, replacer);
    typed.carry();
    users.rewrite(replacer);
    List<Spreadsheet.Name> merged = names.merged(references, aside);
    forgetStaleValues(users, typed);
    toFill.forEach(input -> mark(input, typed, replacer));
    moves
        .renamed()
        .forEach(
            (from, to) ->
                warnings.add(
                    "Your sheet "
                        + from
                        + " is now called "
                        + to
                        + ", since cdmcalc needs that name."));
    if (!aside.entries().isEmpty()) {
      String name = moves.freeName(KeptAside.SHEET);
      replacer.add(aside.workbook(name));
      aside.entries().forEach(entry -> warnings.add(entry + " See the sheet " + name + "."));
    }
    names.write(WorkbookXml.of(parts), merged, replacer.arrange());
    parts.linked("", "core-properties").stream()
        .flatMap(part -> Xml.below(parts.edit(part), "title").stream())
        .filter(title -> title.getTextContent().equals(old.methodology().label()))
        .forEach(title -> title.setTextContent(fresh.methodology().label()));
  }

  Parts parts() {
    return parts;
  }

  /** What could not be kept as it was. */
  List<String> warnings() {
    return warnings;
  }

  /** Excel calls a file damaged if a formula names a table that is gone. */
  private void requireNoTableInUse() {
    Spreadsheet old = moves.old().book();
    for (String sheet : moves.replaced().keySet()) {
      for (Parts.Link link : parts.links(WorkbookXml.of(parts).partOf(sheet))) {
        if (!link.kind().equals("table")) {
          continue;
        }
        String table = parts.view(link.target()).getAttribute("displayName");
        Pattern use =
            Pattern.compile("(?i)(?<![\\w.'\"])" + Pattern.quote(table) + "(?![\\w.'!\"])");
        List<String> formulas =
            new ArrayList<>(old.names().stream().map(Spreadsheet.Name::formula).toList());
        old.sheets()
            .forEach(
                name -> old.sheet(name).forEach((at, content) -> formulas.add(content.formula())));
        if (formulas.stream().anyMatch(formula -> use.matcher(formula).find())) {
          throw new BadInputException(
              old.place() + ", sheet " + sheet,
              ("Formulas read this sheet as the Excel table "
                      + table
                      + ", which would not survive.")
                  + " In Excel, choose Table Design, Convert to Range, and try again.");
        }
      }
    }
  }

  private void forgetStaleValues(UsersParts users, TypedCells typed) {
    Spreadsheet old = moves.old().book();
    Set<Address> changed = new HashSet<>(users.inDoubt());
    changed.addAll(users.moveDatesTo1900());
    for (SheetLabels sheet : moves.replaced().values()) {
      sheet
          .cells()
          .forEach(
              (at, content) -> {
                Optional<Address> target = moves.of(at);
                if (target.isEmpty()
                    || (sheet.role().isInput() && !sheet.isHeading(at.row())
                        ? moves.isRestated(at, target.get())
                        : !moves.isInMargin(at)
                            && !content.agrees(moves.fresh().book().at(target.get())))) {
                  changed.add(at);
                }
              });
    }
    Set<Address> stale = new LinkedHashSet<>(users.inDoubt());
    stale.addAll(
        new Dependents(
                old,
                at -> !moves.replaced().containsKey(at.sheet()) || typed.formulas().contains(at))
            .of(changed));
    for (Address at : stale) {
      if (!moves.replaced().containsKey(at.sheet())) {
        users.xml(at).forget(at);
        continue;
      }
      Address target = moves.of(at).orElseThrow();
      if (moves.isInMargin(at)) {
        typed.xml(target).forget(target);
      } else {
        warnings.add(
            (target
                    + " has a formula of yours that may read a figure that has changed. The results"
                    + " here use its old value, ")
                + (old.at(at).shown()
                    + ". Open the workbook in Excel and save it, to bring them up to date."));
      }
    }
  }

  private void mark(Variable input, TypedCells typed, SheetReplacer replacer) {
    SheetLabels sheet = moves.fresh().sheets().get(input.table().name());
    if (sheet == null) {
      return;
    }
    String name = sheet.cells().name();
    List<Address> cells = new ArrayList<>();
    for (int row : sheet.rows()) {
      if (input.table().isParameters()) {
        if (sheet.cells().text(row, 0).equals(input.symbol())) {
          cells.add(new Address(name, row, sheet.column(row, "value").orElseThrow()));
        }
      } else if (!sheet.isHeading(row)) {
        sheet
            .column(row, Words.fold(input.symbol()))
            .ifPresent(column -> cells.add(new Address(name, row, column)));
      }
    }
    cells.stream()
        .filter(at -> moves.fresh().book().at(at).isEmpty())
        .forEach(at -> replacer.styles().fill(typed.xml(at).cell(at), TO_FILL));
  }
}
