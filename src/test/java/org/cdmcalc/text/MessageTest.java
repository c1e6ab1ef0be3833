package org.cdmcalc.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {
  @Test
  void adviceIsInTheTextAndNotInTheFinding() {
    assertThat(Message.marked("[[If any: ]]the cost[[, in $1]]. It is fixed.[[ Ask.]]"))
        .isEqualTo(
            new Message("If any: the cost, in $1. It is fixed. Ask.", "the cost. It is fixed."));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "The weights [[1, 2], [3, 4]]",
        "See [[Boiler manual]]",
        "As in a[b[1]]",
        "Opened [[. and never closed",
        "[[]]"
      })
  void otherDoubleBracketsStayAsTyped(String words) {
    assertThat(Message.marked(words)).isEqualTo(Message.of(words));
  }
}
