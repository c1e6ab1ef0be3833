package org.cdmcalc.xlsx.cells;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "A1+$A$1+A$1*$A1 | C2+$A$1+C$1*$A2",
        "SUM(A:B,$C:$C,2:3) | SUM(C:D,$C:$C,3:4)",
        "LOG10(A1)&\"A1 \"\"B2\"\"\" | LOG10(C2)&\"A1 \"\"B2\"\"\"",
        "'It''s A1'!A1:B2+Q1!Z9+燃料!A1 | 'It''s A1'!C2:D3+Q1!AB10+燃料!C2",
        "1E5+1.5E+3*CO2_total+EF.A1 | 1E5+1.5E+3*CO2_total+EF.A1",
        "Tab1[[#This Row],[A1]]+[1]Far!A1 | Tab1[[#This Row],[A1]]+[1]Far!C2",
        "IF(ISNA(#N/A),Data!#REF!,A1) | IF(ISNA(#N/A),Data!#REF!,C2)",
      })
  void movesOnlyWhatIsARelativeReference(String formula, String copied) {
    assertThat(Formulas.shift(formula, 1, 2)).isEqualTo(copied);
  }

  @Test
  void knowsOfWhichFunctionAReferenceIsAWholeArgument() {
    assertThat(Formulas.references("SUM(A1:A2, B1*2, INDEX(name,1),(C1),D1)"))
        .extracting(reference -> reference.body() + " " + reference.function())
        .containsExactly("A1:A2 SUM", "B1 ", "name INDEX", "C1 ", "D1 SUM");
  }
}
