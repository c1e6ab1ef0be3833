package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.DefaultRanges;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Swaps cdmcalc's defined names for the new ones, and keeps the user's. */
record DefinedNames(CellMoves moves) {

  /** In lower case, the names of cdmcalc's that the new workbook does not have. */
  Set<String> dropped() {
    return moves.old().book().names().stream()
        .filter(name -> name.scope().isEmpty() && isOurs(name))
        .filter(name -> moves.fresh().book().name(name.name(), "").isEmpty())
        .map(name -> Words.fold(name.name()))
        .collect(Collectors.toSet());
  }

  boolean anyOfUsers() {
    return !moves.old().book().names().stream().allMatch(this::isOurs);
  }

  /** The list that the new workbook needs, with the sheets under their new names. */
  List<Spreadsheet.Name> merged(References references, KeptAside aside, Set<String> gone) {
    List<Spreadsheet.Name> names = new ArrayList<>(moves.fresh().book().names());
    for (Spreadsheet.Name name : moves.old().book().names()) {
      Optional<String> scope = moves.nameOf(name.scope());
      if (isOurs(name) || scope.isEmpty() || gone.contains(name.name())) {
        continue;
      }
      if ((name.scope().isEmpty() || moves.replaced().containsKey(name.scope()))
          && moves.fresh().book().name(name.name(), "").isPresent()) {
        throw new BadInputException(
            moves.old().book().place(),
            ("Your name " + name.name() + " is one that cdmcalc's formulas need.")
                + " Rename it in Excel (Formulas, Name Manager), and try again.");
      }
      References.Rewritten formula = references.rewrite(name.formula(), "");
      if (!formula.problems().isEmpty()) {
        aside.text(
            "The name " + name.name(), "=" + name.formula(), String.join(" ", formula.problems()));
      }
      names.add(new Spreadsheet.Name(name.name(), scope.get(), formula.text()));
    }
    return names;
  }

  /** Writes the list. A name that was there keeps its other settings, such as its comment. */
  void write(WorkbookXml book, List<Spreadsheet.Name> names, List<String> sheets) {
    Element list = book.definedNames();
    Map<List<String>, Element> before = new HashMap<>();
    List<Element> elements = Xml.children(list);
    for (int index = 0; index < elements.size(); index++) {
      Spreadsheet.Name name = moves.old().book().names().get(index);
      before.put(List.of(name.name(), moves.nameOf(name.scope()).orElse("?")), elements.get(index));
    }
    elements.forEach(Xml::remove);
    for (Spreadsheet.Name name : names) {
      Element element =
          before.getOrDefault(List.of(name.name(), name.scope()), Xml.create(list, "definedName"));
      element.setAttribute("name", name.name());
      if (!name.scope().isEmpty()) {
        element.setAttribute("localSheetId", Integer.toString(sheets.indexOf(name.scope())));
      }
      element.setTextContent(name.formula());
      list.appendChild(element);
    }
  }

  private boolean isOurs(Spreadsheet.Name name) {
    if (!name.scope().isEmpty()) {
      return name.name().startsWith("_xlnm.") && moves.replaced().containsKey(name.scope());
    }
    if (!moves.old().written().isEmpty() && !name.formula().contains(Formulas.BROKEN)) {
      return name.name().startsWith(SheetNames.NAME_PREFIX) || moves.old().written().has(name);
    }
    // A parameter's name is its symbol, with underscores where Excel needs them.
    Predicate<String> isItsName =
        symbol ->
            name.name().matches("_?" + Pattern.quote(symbol.replaceFirst("^for ", "")) + "_*");
    return name.name().startsWith(SheetNames.NAME_PREFIX)
        || DefaultRanges.isOne(name.name(), moves.old().methodology())
        || (name.formula().contains(Formulas.BROKEN)
            && moves.fresh().book().name(name.name(), "").isPresent())
        || Formulas.references(name.formula()).stream()
            .flatMap(reference -> reference.area("").stream())
            .anyMatch(
                area ->
                    moves.replaced().containsKey(area.sheet())
                        && moves.sheet(area.first()).role() == SheetRole.CALCULATION
                        && (isItsName.test(moves.sheet(area.first()).cells().text(area.top(), 0))
                            || moves.fresh().book().name(name.name(), "").isPresent()));
  }
}
