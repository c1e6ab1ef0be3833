package org.cdmcalc.workbook.own;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Formulas;

/** Compares cdmcalc's formulas with those of a workbook in which the cells may stand elsewhere. */
public final class FormulaMatcher {
  private static final Pattern TEXT_OR_NUMBER =
      Pattern.compile(
          "\"[^\"]*\"|(?<![\\w.])(\\d*\\.?\\d+(?:E[-+]?\\d+)?)|\\s|(?<=TRUE|FALSE)\\(\\)");

  private final OwnWorkbook theirs;
  private final OwnWorkbook fresh;

  /** The sheets on which some row or column stands elsewhere. Most formulas read none of them. */
  private final List<String> moved;

  public FormulaMatcher(OwnWorkbook theirs, OwnWorkbook fresh) {
    this.theirs = theirs;
    this.fresh = fresh;
    moved = fresh.sheets().keySet().stream().filter(this::hasMoved).toList();
  }

  /** Whether a formula of cdmcalc's at one place says the same as theirs at another. */
  public boolean matches(Address at, String ours, Address same, String found) {
    String wanted = inTheirCells(at, ours);
    return wanted.equals(found) || plain(wanted, at).equals(plain(found, same));
  }

  private boolean hasMoved(String name) {
    SheetLabels ours = Objects.requireNonNull(fresh.sheets().get(name));
    SheetLabels other = theirs.counterpart(name).orElse(null);
    return other != null
        && (ours.role() == SheetRole.SUMMARY
            || ours.rows().stream()
                .anyMatch(row -> !row.equals(ours.rowLabel(row).flatMap(other::row).orElse(row)))
            || ours.columns(0).stream()
                .anyMatch(
                    column ->
                        !column.equals(
                            ours.columnLabel(0, column)
                                .flatMap(label -> other.column(0, label))
                                .orElse(column))));
  }

  /** A fresh formula, with the addresses that its cells have in the audited workbook. */
  public String inTheirCells(Address at, String formula) {
    if (!moved.contains(at.sheet())
        && moved.stream()
            .noneMatch(sheet -> formula.contains(sheet + "!") || formula.contains(sheet + "'!"))) {
      return formula;
    }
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
}
