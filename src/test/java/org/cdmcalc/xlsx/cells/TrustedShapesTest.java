package org.cdmcalc.xlsx.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.TypedBook;
import org.cdmcalc.text.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds each shape of formula that cdmcalc calculates to what LibreOffice makes of it. */
class TrustedShapesTest {
  private static final int ROWS = 12;

  /** Each is tried on every row, whose number stands for #. */
  private static final List<String> TRUSTED =
      """
      C#+D#*2-E#/4
      (C#-D#)^2+2^3^2
      +C#*5%-(-D#)
      -(C#^2)+(-C#^2)*3+(-2^2)+2^-1^2+(3-2^2)+50%^2
      SUM(C:C)
      SUM(C2:E#,7,D#)
      AVERAGE(C2:D13)+AVERAGE(C#,D#)
      MIN(C#,D#)+MAX(D2:D13,D#)+MIN(D:D)+MAX(0,-C#)
      COUNT(B1:E#)+COUNT(D#)
      ABS(E#)+SQRT(C#)+LN(C#)+EXP(E#/100)+POWER(C#,0.5)
      ROUND(C#,1)+ROUND(E#,0)+ROUND(C#*1000,-2)+ROUND(2.675,2)+ROUND(-0.5,0)
      ROUNDUP(E#,1)+ROUNDDOWN(E#,1)+ROUNDDOWN(C#*100,0)+ROUNDUP(C#*100,0)
      YEAR(A#)*10000+MONTH(A#)*100+DAY(A#)
      DATE(F#,#+3,31)-A#
      IF(C#>D#,C#,D#)*2
      IF(B#="GAS",1,2)+IF(B#<>"oil",10,20)+IF(D#="",100,200)+IF(D#=0,1000,2000)
      IF(AND(C#>=50,OR(E#<0,NOT(D#<=20))),"high","low")
      IF(ISBLANK(D#),"",D#)
      IF(ISNUMBER(D#),1,0)+IF(ISNUMBER(B#),2,0)+IF(0.1+0.2=0.3,4,0)
      SUMPRODUCT(C2:C13,D2:D13)+SUMPRODUCT(C1:C13,E1:E13)+SUMPRODUCT(D2:D13)
      SUMPRODUCT(C:C,E:E)
      SUMIF(B2:B13,B#,C2:C13)+SUMIF(F:F,F#,D:D)+SUMIF(E2:E13,">0")
      SUMIF(B:B,"Gas",D:D)+SUMIF(D2:D13,"<"&C#,C2:C13)+SUMIF(D2:D13,0,C2:C13)
      SUMIFS(C:C,A:A,">="&DATE(F#,1,1),A:A,"<"&DATE(F#+1,1,1))
      SUMIFS(D1:D13,F1:F13,F#,B1:B13,B#)+SUMIFS(C2:C13,D2:D13,"<=50.5")
      AVERAGEIFS(C2:C13,F2:F13,F#)
      COUNTIF(B:B,B#)+COUNTIF(D1:D13,"<60")*100+COUNTIFS(F:F,F#,D:D,">=0")*10000
      VLOOKUP(B#,B2:E13,2,FALSE)+VLOOKUP(C#,C:E,3,0)
      HLOOKUP("Amount",A1:F13,#,FALSE)
      INDEX(C2:C13,MATCH(F#,F2:F13,0))+INDEX(C2:E13,#-1,3)+MATCH(B#,B:B,0)
      'other sheet'!A1*rate+SUM(amounts)
      G#+1
      """
          .lines()
          .toList();

  /** POI gets some of these wrong, and on the rest the programs or their settings differ. */
  private static final List<String> REFUSED =
      """
      SUMPRODUCT((YEAR(A2:A13)=2021)*C2:C13)
      SUMPRODUCT(--(MONTH(A2:A13)>6),C2:C13)
      SUMPRODUCT((LEFT(B2:B13,1)="g")*C2:C13)
      SUBTOTAL(109,C2:C13)
      C2:C13*2
      SUMIF(B2:B13,"g*",C2:C13)
      SUMIF(B2:B13,"<>gas",C2:C13)
      SUMIF(A2:A13,">=1/2/2021",C2:C13)
      SUMIF(F2:F13,2021,C2)
      SUMIF(F2:F13,2021,C2:C3)
      SUMIF(D2:D13,Z1,C2:C13)
      VLOOKUP(2021,F2:G13,2)
      MATCH(50,C2:C13)
      IFERROR(C2/0,0)
      'other sheet'!A2*2
      SUM('other sheet'!A1:A2)
      INDIRECT("C2")
      C2/0
      TODAY()
      [1]prices!A1
      """
          .lines()
          .toList();

  @TempDir Path folder;

  @Test
  void everyTrustedShapeGivesWhatLibreOfficeGives() throws IOException, InterruptedException {
    List<Path> books = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      books.add(book(seed, TRUSTED));
    }
    List<Path> recalculated = LibreOffice.recalculate(books, folder);
    List<String> differences = new ArrayList<>();
    for (int index = 0; index < books.size(); index++) {
      Spreadsheet ours = Spreadsheet.open(books.get(index));
      Spreadsheet theirs = Spreadsheet.open(recalculated.get(index));
      for (Address at : new Area("data", 1, 7, ROWS, 6 + TRUSTED.size()).cells()) {
        assertThat(ours.at(at).value()).isEqualTo(Content.NOT_CALCULATED);
        Content found = ours.calculated(at);
        if (found.value().kind() == Cell.Kind.UNUSABLE || !found.agrees(theirs.at(at))) {
          differences.add(
              found.formula() + ": " + found.shown() + ", not " + theirs.at(at).shown());
        }
      }
    }
    assertThat(differences.stream().limit(20)).isEmpty();
  }

  @Test
  void everyTrustedFunctionIsTried() {
    assertThat(TrustedShapes.functions())
        .allMatch(name -> String.join(" ", TRUSTED).matches(".*\\b" + name + "\\(.*"));
  }

  @Test
  void noOtherShapeIsCalculatedNorAFormulaThatReadsOne() throws IOException {
    List<String> formulas =
        Stream.concat(REFUSED.stream(), Stream.of("H#+1", "SUM(H2:H3)")).toList();
    Spreadsheet book = Spreadsheet.open(book(0, formulas));
    assertThat(
            new Area("data", 1, 7, 1, 6 + formulas.size()).cells().stream().map(book::calculated))
        .allMatch(found -> found.value().equals(Content.NOT_CALCULATED));
  }

  @Test
  void aLongRunningTotalIsCalculated() throws IOException {
    String rows =
        String.join("~", IntStream.range(1, 5000).mapToObj(row -> "=A" + row + "+2").toList());
    Spreadsheet book = Spreadsheet.open(new TypedBook().sheet("data", "2~" + rows).save(folder));
    assertThat(book.calculated(Address.of("data", "A5000")).value()).isEqualTo(Cell.of(10_000));
  }

  /** Days, fuels, amounts, amounts with gaps, signed numbers, years, and a formula to build on. */
  private Path book(int seed, List<String> formulas) throws IOException {
    var random = new Random(seed);
    var text = new StringBuilder("day|fuel|amount|gaps|signed|year|double");
    for (int row = 2; row < 2 + ROWS; row++) {
      text.append(
          String.format(
              Locale.ROOT,
              "~%d|%s|%.2f|%s|%.2f|%d|=C%d*2",
              44_100 + random.nextInt(800),
              List.of("gas", "Gas", "oil", "gas oil").get(random.nextInt(4)),
              1 + random.nextDouble() * 99,
              List.of("", "0", "20", "75.5").get(row % 2 + 2 * random.nextInt(2)),
              random.nextDouble() * 20 - 10,
              2020 + random.nextInt(3),
              row));
      for (String formula : formulas) {
        text.append("|=").append(formula.replace("#", "" + row));
      }
    }
    return new TypedBook()
        .sheet("data", text.toString())
        .sheet("other sheet", "3~'1,234~0.5")
        .with(
            book -> {
              for (String named : List.of("rate='other sheet'!$A$3", "amounts=data!$C$2:$C$13")) {
                var name = book.createName();
                name.setNameName(named.split("=")[0]);
                name.setRefersToFormula(named.split("=")[1]);
              }
            })
        .save(folder);
  }
}
