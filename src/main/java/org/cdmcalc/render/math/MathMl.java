package org.cdmcalc.render.math;

import java.util.List;
import java.util.stream.Collectors;
import org.cdmcalc.text.Markup;

/**
 * Prints one {@code math} element of MathML Core, which is also well-formed XML. All text in it is
 * escaped.
 */
public final class MathMl implements Notation.Visitor<String> {
  private static final MathMl PRINTER = new MathMl();

  private MathMl() {}

  /** A browser breaks no lines in it. {@code Wrapping} does. */
  public static String of(Notation notation) {
    return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\" displaystyle=\"true\">"
        + notation.accept(PRINTER)
        + "</math>";
  }

  private String element(String name, List<Notation> children) {
    return children.stream()
        .map(child -> child.accept(this))
        .collect(Collectors.joining("", "<" + name + ">", "</" + name + ">"));
  }

  @Override
  public String token(Notation.Token token) {
    String text = Markup.escape(token.text());
    return switch (token.kind()) {
      // Left alone, only a name of one letter is in italics.
      case NAME -> (text.length() > 1 ? "<mi class=\"name\">" : "<mi>") + text + "</mi>";
      case NUMBER -> "<mn>" + text + "</mn>";
      case WORDS -> "<mtext>" + text + "</mtext>";
      case OPERATOR ->
          (text.matches("[a-z]+")
                  ? "<mo lspace=\"0.5em\" rspace=\"0.5em\">"
                  : "<mo form=\"infix\">")
              + text
              + "</mo>";
      case PREFIX -> "<mo form=\"prefix\">" + text + "</mo>";
      case SEPARATOR -> "<mo rspace=\"0.4em\">" + text + "</mo>";
    };
  }

  @Override
  public String row(Notation.Row row) {
    return element("mrow", row.items());
  }

  @Override
  public String script(Notation.Script script) {
    return element(script.raised() ? "msup" : "msub", List.of(script.base(), script.script()));
  }

  @Override
  public String fraction(Notation.Fraction fraction) {
    return element("mfrac", List.of(fraction.above(), fraction.below()));
  }

  @Override
  public String fenced(Notation.Fenced fenced) {
    return "<mrow><mo>"
        + fenced.open()
        + "</mo>"
        + fenced.content().accept(this)
        + (fenced.close().isEmpty() ? "" : "<mo>" + fenced.close() + "</mo>")
        + "</mrow>";
  }

  @Override
  public String over(Notation.Over over) {
    return "<mrow><munder><mo movablelimits=\"false\" lspace=\"0\" rspace=\"0.17em\">"
        + over.sign()
        + "</mo>"
        + over.rows().accept(this)
        + "</munder>"
        + over.body().accept(this)
        + "</mrow>";
  }

  @Override
  public String grid(Notation.Grid grid) {
    var xml = new StringBuilder("<mtable displaystyle=\"true\" columnalign=\"left\">");
    for (List<Notation> line : grid.lines()) {
      xml.append("<mtr>");
      line.forEach(cell -> xml.append(element("mtd", List.of(cell))));
      xml.append("</mtr>");
    }
    return xml.append("</mtable>").toString();
  }
}
