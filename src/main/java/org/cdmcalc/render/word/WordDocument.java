package org.cdmcalc.render.word;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.VerticalAlign;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Document;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.math.Omml;
import org.cdmcalc.render.math.Wrapping;
import org.cdmcalc.text.Markup;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;

/** Writes a document as a .docx file, with Word's own equations, tables and charts. */
public final class WordDocument implements Block.Visitor {
  /** In twentieths of a point: A4, less the margins. */
  static final int TEXT_WIDTH = 9866;

  private static final int MARGIN = 1020;
  private static final int PAGE_HEIGHT = 16838;

  /** Letters across the page. LibreOffice sets equations in 12 points, whatever the text's size. */
  private static final int EQUATION_WIDTH = 80;

  private final XWPFDocument word;

  private WordDocument(XWPFDocument word) {
    this.word = word;
  }

  public static void write(Document document, OutputStream out) throws IOException {
    try (var word = new XWPFDocument()) {
      word.createStyles().setStyles(WordStyles.all());
      word.getProperties().getCoreProperties().setCreator("cdmcalc");
      word.getProperties().getCoreProperties().setTitle(Markup.legal(document.title()));
      var writer = new WordDocument(word);
      writer.styled(WordStyles.TITLE, document.title());
      writer.paragraph(Block.Paragraph.of(document.subtitle()));
      document.blocks().forEach(block -> block.accept(writer));
      writer.setUpPages();
      word.write(out);
    }
  }

  static void fill(XWPFParagraph paragraph, Prose prose, boolean bold) {
    for (Prose.Run part : prose.runs()) {
      XWPFRun run = paragraph.createRun();
      if (bold) {
        run.setBold(true);
      }
      style(run, part.style());
      String[] lines = Markup.legal(part.text()).split("\\R", -1);
      for (int line = 0; line < lines.length; line++) {
        if (line > 0) {
          run.addBreak();
        }
        run.setText(lines[line]);
      }
    }
  }

  private static void style(XWPFRun run, Prose.Style style) {
    switch (style) {
      case PLAIN -> {}
      case STRONG -> run.setBold(true);
      case ITALIC -> run.setItalic(true);
      case SUBSCRIPT -> run.setSubscript(VerticalAlign.SUBSCRIPT);
      case QUIET -> run.setColor("595959");
      case ALERT -> {
        run.setBold(true);
        run.setColor("C00000");
      }
      case WARNING -> {
        run.setBold(true);
        run.setColor("9C5700");
      }
      case CODE -> run.setFontFamily("Consolas");
      case REMOVED -> run.setColor("8B0000");
      case ADDED -> run.setColor("0B5A0B");
    }
  }

  private void styled(String style, String text) {
    XWPFParagraph paragraph = word.createParagraph();
    paragraph.setStyle(style);
    fill(paragraph, Prose.of(text), false);
  }

  private void setUpPages() {
    XWPFParagraph footer = word.createFooter(HeaderFooterType.DEFAULT).createParagraph();
    footer.setAlignment(ParagraphAlignment.CENTER);
    var page = footer.getCTP().addNewFldSimple();
    page.setInstr("PAGE");
    page.addNewR().addNewT().setStringValue("1");
    CTSectPr section = word.getDocument().getBody().getSectPr();
    var size = section.addNewPgSz();
    size.setW(BigInteger.valueOf(TEXT_WIDTH + 2 * MARGIN));
    size.setH(BigInteger.valueOf(PAGE_HEIGHT));
    var margins = section.addNewPgMar();
    BigInteger margin = BigInteger.valueOf(MARGIN);
    margins.setTop(margin);
    margins.setBottom(margin);
    margins.setLeft(margin);
    margins.setRight(margin);
    margins.setHeader(margin.shiftRight(1));
    margins.setFooter(margin.shiftRight(1));
    margins.setGutter(BigInteger.ZERO);
  }

  @Override
  public void heading(Block.Heading heading) {
    styled(WordStyles.HEADING + heading.level(), heading.text());
  }

  @Override
  public void paragraph(Block.Paragraph block) {
    XWPFParagraph paragraph = word.createParagraph();
    if (block.isCaption()) {
      paragraph.setSpacingBefore(180);
      paragraph.setKeepNext(true);
    }
    fill(paragraph, block.prose(), false);
  }

  @Override
  public void equation(Block.Equation equation) {
    XWPFParagraph paragraph = word.createParagraph();
    paragraph.setStyle(WordStyles.EQUATION);
    String omml = Omml.of(Wrapping.fit(equation.notation(), EQUATION_WIDTH));
    // POI has no model of equations, so the markup is copied in.
    try (XmlCursor from = XmlObject.Factory.parse(omml).newCursor();
        XmlCursor to = paragraph.getCTP().newCursor()) {
      from.toFirstChild();
      to.toEndToken();
      from.copyXml(to);
    } catch (XmlException e) {
      throw new IllegalStateException("An equation's text is escaped", e);
    }
  }

  @Override
  public void grid(Block.Grid grid) {
    WordTable.write(word, grid);
    // Word would join two tables that have nothing between them.
    word.createParagraph().setStyle(WordStyles.TABLE_TEXT);
  }

  @Override
  public void chart(Block.BarChart chart) {
    paragraph(Block.Paragraph.caption(Prose.of(chart.title(), Prose.Style.STRONG)));
    WordChart.write(word, chart);
  }
}
