package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.w3c.dom.Element;

/** The Excel tables that the user has laid over cdmcalc's sheets. They become plain ranges. */
final class ExcelTables {
  /**
   * One of them.
   *
   * @param range without its row of totals
   */
  record Table(String id, String name, Area range) {}

  private final List<Table> tables = new ArrayList<>();
  private final CellMoves moves;

  ExcelTables(WorkbookXml book, CellMoves moves) {
    this.moves = moves;
    Map<String, String> sheetParts = book.sheets();
    for (String sheet : moves.replaced().keySet()) {
      for (Parts.Link link : book.parts().links(sheetParts.getOrDefault(sheet, ""))) {
        if (link.kind().equals("table")) {
          Element table = book.parts().view(link.target());
          Area area =
              Area.parse(sheet, table.getAttribute("ref"))
                  .orElseThrow(() -> Parts.damaged(book.parts().place()));
          int totals = table.getAttribute("totalsRowCount").equals("1") ? 1 : 0;
          tables.add(
              new Table(
                  table.getAttribute("id"),
                  table.getAttribute("displayName"),
                  new Area(sheet, area.top(), area.left(), area.bottom() - totals, area.right())));
        }
      }
    }
  }

  Set<String> ids() {
    return tables.stream().map(Table::id).collect(Collectors.toSet());
  }

  Optional<Area> range(String name) {
    return tables.stream()
        .filter(table -> table.name.equalsIgnoreCase(name))
        .map(Table::range)
        .findFirst();
  }

  /** Excel calls a file damaged if a formula names a table that is gone. */
  void requireUnused(Set<Address> carriedFormulas) {
    if (tables.isEmpty()) {
      return;
    }
    Spreadsheet old = moves.old().book();
    List<String> formulas =
        new ArrayList<>(old.names().stream().map(Spreadsheet.Name::formula).toList());
    carriedFormulas.forEach(at -> formulas.add(old.at(at).formula()));
    moves
        .usersSheets()
        .forEach(name -> old.sheet(name).forEach((at, content) -> formulas.add(content.formula())));
    for (Table table : tables) {
      Pattern use =
          Pattern.compile("(?i)(?<![\\w.'\"])" + Pattern.quote(table.name) + "(?![\\w.'!\"])");
      if (formulas.stream().anyMatch(formula -> use.matcher(formula).find())) {
        throw new BadInputException(
            old.place() + ", sheet " + table.range.sheet(),
            ("Formulas read this sheet as the Excel table "
                    + table.name
                    + ", which would not survive.")
                + " In Excel, choose Table Design, Convert to Range, and try again.");
      }
    }
  }
}
