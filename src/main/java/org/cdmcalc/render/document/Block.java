package org.cdmcalc.render.document;

import java.util.List;
import java.util.function.IntPredicate;
import org.cdmcalc.render.math.Notation;

/** One part of a document. */
public sealed interface Block {
  void accept(Visitor visitor);

  /** One method for each part, so that no format can overlook one. */
  interface Visitor {
    void heading(Heading heading);

    void paragraph(Paragraph paragraph);

    void equation(Equation equation);

    void grid(Grid grid);

    void chart(BarChart chart);
  }

  /** The level is 1 or 2. */
  record Heading(int level, String text) implements Block {
    @Override
    public void accept(Visitor visitor) {
      visitor.heading(this);
    }
  }

  /** A caption stays on the page of what follows it. */
  record Paragraph(Prose prose, boolean isCaption) implements Block {
    public static Paragraph of(String text) {
      return of(text, Prose.Style.PLAIN);
    }

    public static Paragraph of(String text, Prose.Style style) {
      return new Paragraph(Prose.of(text, style), false);
    }

    public static Paragraph caption(Prose prose) {
      return new Paragraph(prose, true);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.paragraph(this);
    }
  }

  record Equation(Notation notation) implements Block {
    @Override
    public void accept(Visitor visitor) {
      visitor.equation(this);
    }
  }

  /**
   * A table. Every row has the same number of cells.
   *
   * @param holdsNumbers which columns are set flush right
   */
  record Grid(Layout layout, List<List<Prose>> rows, IntPredicate holdsNumbers) implements Block {
    /** Where its headings are. */
    public enum Layout {
      /** In the first row, which is repeated on each page. */
      COLUMNS,
      /** As for columns, and the last row is a total. */
      TOTALLED,
      /** In the first column. */
      CARD
    }

    /** Whether it should stay on one page. */
    public boolean isShort() {
      return rows.size() <= 9
          && rows.stream().flatMap(List::stream).mapToInt(cell -> cell.text().length()).sum()
              <= 1500;
    }

    /** Whether it holds so little that it should take half the page's width. */
    public boolean isNarrow() {
      return layout != Layout.CARD
          && rows.stream()
              .allMatch(
                  row ->
                      row.size() <= 3
                          && row.stream().mapToInt(cell -> cell.text().length()).sum() <= 32);
    }

    /** A table of plain text. */
    public static Grid of(Layout layout, List<List<String>> rows, IntPredicate holdsNumbers) {
      return new Grid(
          layout,
          rows.stream().map(row -> row.stream().map(Prose::of).toList()).toList(),
          holdsNumbers);
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.grid(this);
    }
  }

  /**
   * Bars that start at zero.
   *
   * @param isTornado whether the bars lie on their sides, the first on top, with the series of a
   *     category on one line. Otherwise they stand, side by side
   */
  record BarChart(
      String title, String unit, List<String> categories, List<Series> series, boolean isTornado)
      implements Block {
    private static final List<Integer> COLOURS = List.of(0x1F3864, 0xC55A11, 0x7F7F7F, 0x548235);

    /** It has a finite value for each category. */
    public record Series(String name, List<Double> values) {}

    /** A series' colour, as RGB. */
    public static int colour(int series) {
      return COLOURS.get(series % COLOURS.size());
    }

    @Override
    public void accept(Visitor visitor) {
      visitor.chart(this);
    }
  }
}
