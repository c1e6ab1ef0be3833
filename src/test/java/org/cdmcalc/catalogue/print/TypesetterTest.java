package org.cdmcalc.catalogue.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.render.math.MathMl;
import org.cdmcalc.render.math.Notation;
import org.cdmcalc.render.math.SymbolName;
import org.cdmcalc.render.math.Wrapping;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.Markup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

class TypesetterTest {
  private static Variable formula(String expression) {
    return Draft.catalogueWith(
            """
            uses years
            results x
            input a : number
              "a"
            input b : number
              "b"
            input c[year] : number
              "c"
            input name : text
              "name"
            formula x : number
              "x"
              = %s
            """
                .formatted(expression))
        .load("TEST")
        .find("x")
        .get(0);
  }

  /** The markup with only the elements that give it a shape. */
  private static String shape(String mathMl) {
    return mathMl
        .replaceAll("</?(math|mrow|mi|mn|mo|mtext)\\b[^>]*>", "")
        .replaceAll("<(\\w+) [^>]*>", "<$1>")
        .replace('\u00A0', ' ');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (a + b) / (a * b) * 2 | x=<mfrac>a+ba×b</mfrac>×2
          a / b / 2             | x=<mfrac>ab×2</mfrac>
          a - (b - 1)           | x=a−(b−1)
          a - b - 1             | x=a−b−1
          (a + b) * a           | x=(a+b)×a
          a * -b                | x=a×(−b)
          -a^2                  | x=−<msup>a2</msup>
          (-a)^2                | x=<msup>(−a)2</msup>
          (a / b)^2             | x=<msup>(<mfrac>ab</mfrac>)2</msup>
          sum(c over years) * a | x=(<munder>∑years</munder><msub>cy</msub>)×a
          sum(c + a over years) | x=<munder>∑years</munder>(<msub>cy</msub>+a)
          sum(c over years where c > 0) | x=<munder>∑years</munder>(<msub>cy</msub>where<msub>cy</msub>&gt;0)
          """)
  void keepsTheMeaningWithFewBrackets(String expression, String expected) {
    assertThat(shape(MathMl.of(Typesetter.of(formula(expression))))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "eta_BL_EG, η, 'BL,EG'",
    "EF_CO2, EF, CO2",
    "lambda, λ, ''",
    "delta_T, ΔT, ''",
    "delta_BL_network, δ, 'BL,network'",
    "days_covered, days_covered, ''"
  })
  void splitsASymbol(String symbol, String base, String subscript) {
    assertThat(SymbolName.of(symbol).base()).isEqualTo(base);
    assertThat(SymbolName.of(symbol).subscript()).isEqualTo(subscript);
  }

  @Test
  void textStaysText() {
    assertThat(MathMl.of(Typesetter.of(formula("if name = \"<b>x</b>\" then 1 else 0"))))
        .contains("&lt;b&gt;x&lt;/b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void breaksALongSumBeforeASign() {
    Notation sum = Typesetter.of(formula("1000000 + 2000000 + 3000000"));
    assertThat(shape(MathMl.of(Wrapping.fit(sum, 24))))
        .isEqualTo(
            "<mtable><mtr><mtd>x=1000000+2000000</mtd></mtr><mtr><mtd>+3000000</mtd></mtr></mtable>");
  }

  @Test
  void breaksASentenceBetweenWords() {
    Notation sentence = Typesetter.of(new Term.Text("one two three four five"));
    assertThat(shape(MathMl.of(Wrapping.fit(sentence, 16))))
        .contains("“one two three </mtd>", "<mtd>four five”");
  }

  @Test
  void everyBuiltInEquationIsWellFormedAndLosesNothingWhenBroken() throws Exception {
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    for (CatalogueFile file : Draft.CATALOGUE.documents()) {
      for (Variable variable : Draft.CATALOGUE.load(file).variables()) {
        String broken = MathMl.of(Wrapping.fit(Typesetter.of(variable), 30));
        String text =
            parser
                .parse(new InputSource(new StringReader(broken)))
                .getDocumentElement()
                .getTextContent();
        assertThat(Markup.escape(text).replace("\u2003", ""))
            .isEqualTo(MathMl.of(Typesetter.of(variable)).replaceAll("<[^>]*>", ""));
      }
    }
  }
}
