package org.cdmcalc.render.word;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Prose;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblLayoutType;

/** Writes a table across the page, with columns as wide as their text needs, by estimate. */
final class WordTable {
  private static final double LETTER = 92;
  private static final double PADDING = 180;
  private static final int LONGEST_WORD = 24;
  private static final int LONGEST_LINE = 90;

  private WordTable() {}

  static void write(XWPFDocument word, Block.Grid grid) {
    boolean card = grid.layout() == Block.Grid.Layout.CARD;
    int[] widths = card ? new int[] {2200, WordDocument.TEXT_WIDTH - 2200} : widths(grid.rows());
    Arrays.setAll(widths, column -> widths[column] / (grid.isNarrow() ? 2 : 1));
    XWPFTable table = word.createTable(grid.rows().size(), widths.length);
    table.setStyleID(WordStyles.TABLE);
    table.setWidth(Arrays.stream(widths).sum());
    table.getCTTbl().getTblPr().unsetTblBorders();
    table.getCTTbl().getTblPr().addNewTblLayout().setType(STTblLayoutType.FIXED);
    var columns =
        table.getCTTbl().getTblGrid() == null
            ? table.getCTTbl().addNewTblGrid()
            : table.getCTTbl().getTblGrid();
    for (int width : widths) {
      columns.addNewGridCol().setW(BigInteger.valueOf(width));
    }
    int index = 0;
    for (XWPFTableRow row : table.getRows()) {
      boolean last = index == grid.rows().size() - 1;
      boolean total = last && grid.layout() == Block.Grid.Layout.TOTALLED;
      row.setCantSplitRow(true);
      if (index == 0 && !card) {
        row.setRepeatHeader(true);
      }
      for (int column = 0; column < widths.length; column++) {
        XWPFTableCell cell = row.getCell(column);
        cell.setWidth(Integer.toString(widths[column]));
        if (index == 0 || total || (card && column == 0)) {
          cell.setColor(index == 0 ? "D9E1F2" : total ? "E2EFDA" : "F2F2F2");
        }
        XWPFParagraph paragraph = cell.getParagraphs().get(0);
        paragraph.setStyle(WordStyles.TABLE_TEXT);
        if (!last && (grid.isShort() || index == 0)) {
          paragraph.setKeepNext(true);
        }
        if (grid.holdsNumbers().test(column)) {
          paragraph.setAlignment(ParagraphAlignment.RIGHT);
        }
        WordDocument.fill(paragraph, grid.rows().get(index).get(column), index == 0 || total);
      }
      index++;
    }
  }

  /** Each column gets room for its longest word, and what is left goes to those with long lines. */
  private static int[] widths(List<List<Prose>> rows) {
    int count = rows.get(0).size();
    double[] least = new double[count];
    double[] wanted = new double[count];
    for (int column = 0; column < count; column++) {
      least[column] = PADDING + LETTER * Math.min(LONGEST_WORD, longest(rows, column, "\\s"));
      wanted[column] = PADDING + LETTER * Math.min(LONGEST_LINE, longest(rows, column, "\\n"));
    }
    double allLeast = Arrays.stream(least).sum();
    double allWanted = Arrays.stream(wanted).sum();
    double share =
        Math.max(
            0,
            Math.min(1, (WordDocument.TEXT_WIDTH - allLeast) / Math.max(1, allWanted - allLeast)));
    double scale = WordDocument.TEXT_WIDTH / (allLeast + share * (allWanted - allLeast));
    return IntStream.range(0, count)
        .map(column -> (int) (scale * (least[column] + share * (wanted[column] - least[column]))))
        .toArray();
  }

  private static int longest(List<List<Prose>> rows, int column, String between) {
    return rows.stream()
        .map(row -> row.get(column).text())
        .flatMap(Pattern.compile(between)::splitAsStream)
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }
}
