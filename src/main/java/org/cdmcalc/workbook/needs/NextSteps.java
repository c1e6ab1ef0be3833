package org.cdmcalc.workbook.needs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.needs.Needs;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.needs.ToDoItems.Item;
import org.cdmcalc.workbook.needs.WorkingRows.Block;
import org.cdmcalc.workbook.needs.WorkingRows.Live;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.jspecify.annotations.Nullable;

/** Writes all by which a workbook says what to do next, and keeps saying so as it is filled in. */
public final class NextSteps {
  /** The line at the top of an unfinished Summary starts so. */
  public static final String NOT_FINISHED = "Not finished";

  private static final int LINES = 12;

  /** The first rows of the block of lines, and its columns. */
  private static final int LEFT = 0;

  private static final int DECLARATIONS = 1;
  private static final int REST = 2;
  private static final int TEXT = 1;
  private static final int LABEL = 2;
  private static final int LINK = 3;
  private static final int ITEM = 4;

  /** A line of the list: its working row, and what it says now. */
  private record Line(int row, String label, String text) {}

  /** A row does not grow with a formula's text, so each line has room for two. */
  private static final String TWO_LINES = " \n ";

  private final WorkingRows rows = new WorkingRows();
  private final WorkbookWriter book;
  private final ToDoItems items;
  private final InputColours colours;
  private final List<Line> lines = new ArrayList<>();
  private final String renaming;
  private String rest = "";

  public NextSteps(WorkbookWriter book, CalculationLayout layout, Evaluation evaluation) {
    this.book = book;
    var cells = new InputCells(layout);
    var needs = new Needs(evaluation, cells);
    var conditions = new ConditionFormulas(cells, needs, rows);
    items = new ToDoItems(cells, needs, evaluation, conditions, rows);
    colours = new InputColours(cells, needs, conditions, items, rows);
    renaming = new ToDoWording(cells, needs).renaming();
    findLines();
  }

  /** A test, for any sheet, of whether a run would refuse the inputs. */
  public String isUnfinishedFormula() {
    return Block.LINES.fromOutside(LEFT, TEXT) + ">0";
  }

  public boolean isUnfinished() {
    return items.left.count() > 0;
  }

  /** Says how many things are left. */
  public String headlineFormula() {
    return FormulaPart.quote(NOT_FINISHED + ". Still to give or correct: ")
        + "&"
        + Block.LINES.fromOutside(LEFT, TEXT);
  }

  public String headline() {
    return NOT_FINISHED + ". Still to give or correct: " + items.left.count();
  }

  /**
   * Writes the list and the legend. In a finished workbook only the first line is in view, and it
   * is empty until something stops a run.
   */
  public void writeList(SheetWriter sheet, int lastColumn) {
    for (Line line : lines) {
      String label = Block.LINES.fromOutside(line.row, LABEL);
      String link = "HYPERLINK(" + Block.LINES.fromOutside(line.row, LINK) + "," + label + ")";
      sheet
          .row()
          .formula(
              "IF(" + label + "=\"\",\"\"," + link + ")",
              line.label,
              CellRole.LINK,
              Formats.GENERAL)
          .formula(
              Block.LINES.fromOutside(line.row, TEXT),
              line.text,
              CellRole.PARAGRAPH,
              Formats.GENERAL)
          .spanTo(lastColumn, TWO_LINES, CellRole.PARAGRAPH);
      if (line.row != lines.get(0).row) {
        hideIfFinished(sheet);
      }
    }
    sheet
        .row()
        .formula(Block.LINES.fromOutside(REST, TEXT), rest, CellRole.REMARK, Formats.GENERAL);
    hideIfFinished(sheet);
    legend(sheet);
    if (!renaming.isEmpty()) {
      hideIfFinished(
          sheet
              .row()
              .text("To change a name:", CellRole.HINT)
              .paragraph(renaming, CellRole.PARAGRAPH, lastColumn));
    }
    hideIfFinished(sheet.row());
  }

  /** Writes a row with the symbols that the open checks lack. */
  public void writeDeclarations(SheetWriter sheet, int lastColumn) {
    String names = items.declarations.value().toString();
    String cell = Block.LINES.fromOutside(DECLARATIONS, TEXT);
    String none = "nothing";
    String noMore = "nothing but what is listed at the top";
    sheet
        .row()
        .text("still to declare", CellRole.SYMBOL)
        .formula(
            ("IF(" + cell + "<>\"\"," + cell + ",IF(" + isUnfinishedFormula() + ",")
                + (FormulaPart.quote(noMore) + "," + FormulaPart.quote(none) + "))"),
            !names.isEmpty() ? names : isUnfinished() ? noMore : none,
            CellRole.PARAGRAPH,
            Formats.GENERAL)
        .spanTo(lastColumn, names, CellRole.PARAGRAPH);
  }

  /** Adds the steps behind the list and the colours to the foot of a sheet, collapsed. */
  public void writeWorking(SheetWriter sheet) {
    rows.write(book, sheet);
  }

  /** Call it after the input sheets are written. */
  public void colourInputs() {
    colours.write(book);
  }

  /** The first line is kept for what stops a run, since it is in view in a finished workbook. */
  private void findLines() {
    rows.add(Block.LINES, "still to give or correct", items.left);
    rows.add(Block.LINES, "still to declare", items.declarations);
    String finished = "(" + Block.LINES.cell(LEFT, TEXT) + "=0)";
    int skipped = isUnfinished() ? 0 : 1;
    String counts = items.counts();
    String more = "COUNTIF(" + counts + ",\">0\")+" + finished + "-" + LINES;
    String words = " more, which move up as you fill these in.";
    int moreNow = items.due().size() + skipped - LINES;
    rest = moreNow > 0 ? "And " + moreNow + words : "";
    String says = "\"And \"&(" + more + ")&" + FormulaPart.quote(words);
    rows.add(Block.LINES, "under the list", new Live("IF(" + more + ">0," + says + ",\"\")", rest));
    String places = "ROW(" + counts + ")-ROW(" + Block.ITEMS.cell(0, ToDoItems.COUNT) + ")";
    for (int line = 0; line < LINES; line++) {
      String above = Block.LINES.cell(REST + 1, ITEM) + ":" + Block.LINES.cell(REST + line, ITEM);
      String later = line == 0 ? "(1-" + finished + ")" : "(" + places + ">=MAX(" + above + "))";
      int place = line - skipped;
      addLine(
          "IFERROR(SUMPRODUCT(MATCH(1,(" + counts + ">0)*" + later + ",0)),0)",
          place < 0 || place >= items.due().size() ? null : items.due().get(place));
    }
  }

  /** {@code search} gives the place of the line's item, from 1, or 0 if it has none. */
  private void addLine(String search, @Nullable Item item) {
    int row = rows.size(Block.LINES);
    String at = Block.LINES.cell(row, ITEM);
    IntFunction<String> part =
        column -> "INDEX(" + Block.ITEMS.name + "," + at + "," + (column + 1) + ")";
    String count = part.apply(ToDoItems.COUNT);
    String inRows = "&IF(" + count + ">1,\" Rows: \"&" + count + "&\".\",\"\")";
    Line line =
        item == null
            ? new Line(row, "", "")
            : new Line(
                row,
                item.label(),
                item.text() + (item.now() > 1 ? " Rows: " + item.now() + "." : ""));
    String unlessEmpty = "IF(" + at + "=0,\"\",";
    rows.add(
        Block.LINES,
        "line " + (lines.size() + 1),
        new Live(unlessEmpty + part.apply(ToDoItems.TEXT) + inRows + ")", line.text),
        new Live(unlessEmpty + part.apply(ToDoItems.LABEL) + ")", line.label),
        new Live(
            unlessEmpty + part.apply(ToDoItems.LINK) + "&" + part.apply(ToDoItems.FIRST) + ")",
            item == null ? "" : item.link() + item.first()),
        new Live(search, item == null ? 0 : item.row() + 1));
    lines.add(line);
  }

  private void legend(SheetWriter sheet) {
    sheet.row().text("Colours of input cells:", CellRole.HINT);
    for (CellState state : CellState.values()) {
      sheet.text(state.word, CellRole.CAPTION);
      book.highlight(
          new CellSeries(sheet.name(), sheet.rowIndex(), state.ordinal() + 1, false),
          1,
          List.of(state.where("TRUE")));
    }
    hideIfFinished(sheet);
  }

  private void hideIfFinished(SheetWriter sheet) {
    if (!isUnfinished()) {
      sheet.hideRow();
    }
  }
}
