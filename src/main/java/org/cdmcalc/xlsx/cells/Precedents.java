package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * The cells that a formula reads, as far as its text shows them.
 *
 * @param formula with each name replaced by what it stands for, and a sheet before each reference
 * @param complete false if it also reads another workbook, a table, or a name that is not plain
 */
record Precedents(List<Area> areas, String formula, boolean complete) {
  private static final Pattern PLAIN_NAME =
      Pattern.compile("[^(),]*!\\$[A-Z]+(\\$\\d+)?(:\\$[A-Z]+(\\$\\d+)?)?|\\d+(\\.\\d+)?");

  /** Whole columns are cut at the last row in use, since POI would visit a million cells. */
  static Precedents of(
      String formula, String home, Spreadsheet book, ToIntFunction<String> lastRow) {
    String unnamed = Formulas.rewrite(formula, reference -> unnamed(reference, home, book));
    List<Formulas.Reference> references = Formulas.references(unnamed);
    List<Area> areas = new ArrayList<>();
    references.forEach(reference -> area(reference, home, book).ifPresent(areas::add));
    int bottom =
        areas.stream()
            .filter(Area::isWholeColumns)
            .mapToInt(area -> lastRow.applyAsInt(area.sheet()))
            .reduce(1, Math::max);
    String text =
        Formulas.rewrite(
            unnamed,
            reference ->
                area(reference, home, book)
                    .map(area -> text(area, bottom))
                    .orElse(Formulas.BROKEN));
    return new Precedents(areas, text, areas.size() == references.size() && !text.contains("["));
  }

  /** The one cell that a formula such as {@code =inputs!B2} or {@code =+B2} links to. */
  Optional<Address> link() {
    if (areas.size() != 1 || !areas.get(0).isCell()) {
      return Optional.empty();
    }
    return Optional.of(areas.get(0).first())
        .filter(cell -> formula.replace(cell.toString(), "").matches("[\\s+()]*"));
  }

  private static String unnamed(Formulas.Reference reference, String home, Spreadsheet book) {
    return book.find(reference.sheet(home))
        .filter(sheet -> reference.area(sheet).isEmpty())
        .flatMap(sheet -> book.name(reference.body(), sheet))
        .map(Spreadsheet.Name::formula)
        .filter(PLAIN_NAME.asMatchPredicate())
        .orElse(reference.text());
  }

  private static Optional<Area> area(Formulas.Reference reference, String home, Spreadsheet book) {
    return book.find(reference.sheet(home)).flatMap(sheet -> Area.parse(sheet, reference.body()));
  }

  private static String text(Area area, int bottom) {
    Address last = area.last().at(area.isWholeColumns() ? bottom : area.bottom(), area.right());
    return area.first() + (area.isCell() ? "" : ":" + last.cell());
  }
}
