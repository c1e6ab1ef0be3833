package org.cdmcalc.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void roundingAgreesWithBigDecimal() {
    var random = new Random(1);
    for (int trial = 0; trial < 200_000; trial++) {
      // Half of them end in a 5, where a short cut could round the other way.
      double digits = random.nextBoolean() ? random.nextGaussian() : random.nextInt(200_000) * 5;
      double value = digits * Math.pow(10, random.nextInt(-20, 12));
      int kept = random.nextInt(1, 16);
      assertThat(Numbers.round(value, kept))
          .as("%s to %d digits", value, kept)
          .isEqualTo(new BigDecimal(value).round(new MathContext(kept)).doubleValue());
    }
  }
}
