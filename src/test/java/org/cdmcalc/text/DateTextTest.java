package org.cdmcalc.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2013-06-30T14:00Z",
        "30/6/2013",
        "6/30/2013 2:00 PM",
        "30th June 2013",
        "2013年6月30日"
      })
  void everySpellingIsTheSameDay(String text) throws BadValueException {
    assertThat(DateText.parse(text)).isEqualTo(LocalDate.of(2013, 6, 30));
  }

  @ParameterizedTest
  @CsvSource({"01/02/2013, day or the month first", "31/02/2013, not a day", "2013-06, not a date"})
  void whatIsInDoubtIsRefused(String text, String message) {
    assertThatThrownBy(() -> DateText.parse(text)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "12:30 AM, 1800,",
    "12:00:01pm, 43201,",
    "24:00Z, 86400, 0",
    "1:00:00.5-03:30, 3600, -12600"
  })
  void aTimeHasItsSecondAndItsOffset(String text, int second, Integer offset) {
    TimeOfDay time = TimeOfDay.parse(text).orElseThrow();
    assertThat(time.second()).isEqualTo(second);
    assertThat(time.offset()).isEqualTo(offset);
  }
}
