package org.cdmcalc.render.math;

import java.util.List;
import java.util.stream.Collectors;
import org.cdmcalc.text.Markup;

/** Prints an equation in Word's own markup, so that it can be edited there. */
public final class Omml implements Notation.Visitor<String> {
  private static final Omml PRINTER = new Omml();
  private static final String FONT =
      "<w:rFonts w:ascii=\"Cambria Math\" w:hAnsi=\"Cambria Math\"/>";

  private Omml() {}

  /** One {@code oMathPara} element, set flush left. */
  public static String of(Notation notation) {
    return "<m:oMathPara xmlns:m=\"http://schemas.openxmlformats.org/officeDocument/2006/math\""
        + " xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\">"
        + "<m:oMathParaPr><m:jc m:val=\"left\"/></m:oMathParaPr>"
        + PRINTER.element("oMath", notation)
        + "</m:oMathPara>";
  }

  private String element(String name, Notation content) {
    return "<m:" + name + ">" + content.accept(this) + "</m:" + name + ">";
  }

  private static String run(String text, boolean asText, boolean italic) {
    return "<m:r>"
        + (asText ? "<m:rPr><m:nor/></m:rPr>" : "")
        + ("<w:rPr>" + FONT + (italic ? "<w:i/>" : "") + "</w:rPr>")
        + ("<m:t xml:space=\"preserve\">" + Markup.escape(text) + "</m:t></m:r>");
  }

  /** Most is set as text, since LibreOffice would read a name such as LE as one of its commands. */
  @Override
  public String token(Notation.Token token) {
    // A straight quote would end the text there.
    String text = token.text().replace('"', '”');
    return switch (token.kind()) {
      case NAME -> run(text, text.length() > 1, true);
      case NUMBER, WORDS, PREFIX -> run(text, true, false);
      case OPERATOR -> run(" " + text + " ", true, false);
      case SEPARATOR -> run(text + " ", true, false);
    };
  }

  @Override
  public String row(Notation.Row row) {
    return row.items().stream().map(item -> item.accept(this)).collect(Collectors.joining());
  }

  @Override
  public String script(Notation.Script script) {
    return script.raised()
        ? "<m:sSup>" + element("e", script.base()) + element("sup", script.script()) + "</m:sSup>"
        : "<m:sSub>" + element("e", script.base()) + element("sub", script.script()) + "</m:sSub>";
  }

  @Override
  public String fraction(Notation.Fraction fraction) {
    // LibreOffice centres only what does not start with text.
    String start = run("\u200B", false, false);
    return "<m:f><m:num>"
        + start
        + fraction.above().accept(this)
        + "</m:num><m:den>"
        + start
        + fraction.below().accept(this)
        + "</m:den></m:f>";
  }

  @Override
  public String fenced(Notation.Fenced fenced) {
    return "<m:d><m:dPr><m:begChr m:val=\""
        + fenced.open()
        + "\"/><m:endChr m:val=\""
        + fenced.close()
        + "\"/></m:dPr>"
        + element("e", fenced.content())
        + "</m:d>";
  }

  @Override
  public String over(Notation.Over over) {
    if (over.sign().equals(Notation.Over.SUM)) {
      return "<m:nary><m:naryPr><m:chr m:val=\"∑\"/><m:limLoc m:val=\"undOvr\"/><m:supHide"
          + " m:val=\"1\"/></m:naryPr>"
          + element("sub", over.rows())
          + "<m:sup/>"
          + element("e", over.body())
          + "</m:nary>";
    }
    return "<m:limLow><m:e>"
        + run(over.sign(), true, false)
        + "</m:e>"
        + element("lim", over.rows())
        + "</m:limLow>"
        + run(" ", true, false)
        + over.body().accept(this);
  }

  @Override
  public String grid(Notation.Grid grid) {
    var xml =
        new StringBuilder("<m:m><m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val=\"")
            .append(grid.lines().get(0).size())
            .append("\"/><m:mcJc m:val=\"left\"/></m:mcPr></m:mc></m:mcs></m:mPr>");
    for (List<Notation> line : grid.lines()) {
      xml.append("<m:mr>");
      // LibreOffice sets flush left only what starts with text.
      line.forEach(
          cell -> xml.append("<m:e>" + run(" ", true, false) + cell.accept(this) + "</m:e>"));
      xml.append("</m:mr>");
    }
    return xml.append("</m:m>").toString();
  }
}
