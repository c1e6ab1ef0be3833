package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.parts.CellLooks;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/**
 * Moves a workbook that counts days from 1904 to 1900, from which cdmcalc's formulas count. Dates
 * get another number. Durations and times of day keep theirs.
 */
final class DateSystem {
  /** A format without a year shows a duration below this many days, and a date above. */
  static final int LONGEST_DURATION = 10_000;

  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");
  private static final Pattern YEAR = Pattern.compile("(?i)(?:\\[[^\\]]*]|[^\\[ye])*+[ye].*");
  private static final int BUILT_IN_ELAPSED = 46;
  private static final Set<Integer> BUILT_IN_TIMES = Set.of(18, 19, 20, 21, 45, 47);

  private final boolean from1904;
  private final Supplier<CellLooks> looks;

  DateSystem(boolean from1904, Supplier<CellLooks> looks) {
    this.from1904 = from1904;
    this.looks = looks;
  }

  /** Whether a cell shows a length of time or a time of day, such as 36:00. */
  boolean isDuration(SheetCells sheet, Address at) {
    Cell value = sheet.at(at.row(), at.column()).value();
    if (value.kind() != Cell.Kind.DATE) {
      return false;
    }
    CellLooks.Look look = looks.get().of(sheet.style(at.row(), at.column()));
    String format = LITERAL.matcher(look.format()).replaceAll("");
    boolean yearless =
        format.isEmpty()
            ? BUILT_IN_TIMES.contains(look.formatId())
            : !YEAR.matcher(format).matches();
    return (format.isEmpty() && look.formatId() == BUILT_IN_ELAPSED)
        || ELAPSED.matcher(format).find()
        || stored(value) < 1
        || (yearless && stored(value) < LONGEST_DURATION);
  }

  /** What a cell must hold in the new workbook. */
  Cell value(SheetCells sheet, Address at) {
    Cell value = sheet.at(at.row(), at.column()).value();
    return isDuration(sheet, at) ? Cell.of(stored(value)) : value;
  }

  /** Returns the cells whose numbers change. */
  List<Address> move(WorkbookXml book, CellMoves moves, UsersParts users, KeptAside aside) {
    List<Address> moved = new ArrayList<>();
    if (!from1904) {
      return moved;
    }
    Xml.child(book.parts().edit(book.name()), "workbookPr")
        .orElseThrow()
        .removeAttribute("date1904");
    for (String name : moves.usersSheets()) {
      SheetCells sheet = moves.old().book().sheet(name);
      List<String> negative = new ArrayList<>();
      sheet.forEach(
          (at, content) -> {
            if (isDuration(sheet, at)) {
              if (stored(content.value()) < 0) {
                negative.add(at.cell());
              }
            } else if (content.value().kind() == Cell.Kind.DATE) {
              moved.add(at);
              if (content.isFormula()) {
                users.xml(at).forget(at);
              } else {
                users.xml(at).write(new CellWrite(at, content.value(), ""));
              }
            }
          });
      if (!negative.isEmpty()) {
        aside.text(
            Address.prefix(name) + Words.list(negative, 5),
            "",
            "A negative time keeps its value, but Excel shows it as #### now that the workbook"
                + " counts days from 1900. Give it a number's format.");
      }
      users.edit(name, DateSystem::dateLimits, DateSystem::moveLimit);
    }
    return moved;
  }

  /** The dates in a sheet's rules for what may be typed. */
  private static List<Element> dateLimits(Element sheet) {
    return Xml.below(sheet, "dataValidation").stream()
        .filter(rule -> rule.getAttribute("type").equals("date"))
        .flatMap(rule -> Xml.children(rule).stream())
        .filter(
            limit ->
                Xml.children(limit).isEmpty() && limit.getTextContent().matches("\\d+(\\.\\d+)?"))
        .toList();
  }

  private static void moveLimit(Element limit) {
    limit.setTextContent(
        Numbers.plain(Double.parseDouble(limit.getTextContent()) + Dates.DAYS_1900_TO_1904));
  }

  /** The number that the old file has. */
  private double stored(Cell value) {
    return value.number() - (from1904 ? Dates.DAYS_1900_TO_1904 : 0);
  }
}
