package org.cdmcalc.project.months;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusualMonthsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steady                       | 100 104 97 110 92 100                           | ''
          a digit dropped              | 100 104 97 11 92 100                            | 4
          a digit added                | 100 1040 97 110 92 100                          | 2
          counted twice                | 100 104 200 110 92 100                          | 3
          a zero                       | 100 104 0 110 92 100                            | 3
          in the first month           | 10 104 97 110 92 100                            | 1
          in the last month            | 100 104 97 110 92 1000                          | 6
          two in a row                 | 100 104 97 11 9 100 99 101 98 100 100 103       | 4 5
          too few to tell              | 100 10 100                                      | ''
          heat                         | 300 280 200 90 25 8 2 7 30 110 210 290          | ''
          heat that stops in summer    | 300 280 200 60 0 0 0 0 0 40 210 290             | ''
          heat in two levels           | 300 300 300 300 300 20 20 20 300 300 300 300    | ''
          a season that is beginning   | 20 150 250 300 280 200 30                       | ''
          a season that is ending      | 90 100 100 95 85 30                             | ''
          heat, a digit dropped        | 300 28 200 90 25 8 2 7 30 110 210 290           | 2
          heat, dropped in January     | 30 280 200 90 25 8 2 7 30 110 210 290           | 1
          heat, a digit added          | 300 280 200 900 25 8 2 7 30 110 210 290         | 4
          a stop in each July          | 9 9 9 9 9 9 2 9 9 9 9 9 9 9 9 9 9 9 2 9 9 9 9 9 | ''
          a fuel for starting up       | 0 0 40 0 0 0 3 0 0 55 0 0                       | ''
          """)
  void onlyAMonthThatStandsAloneIsOutOfLine(String name, String perDay, String expected) {
    List<UnusualMonths.Amount> amounts = new ArrayList<>();
    for (String rate : perDay.split(" ")) {
      YearMonth month = YearMonth.of(2013, 1).plusMonths(amounts.size());
      int days = month.lengthOfMonth();
      amounts.add(new UnusualMonths.Amount(month, Double.parseDouble(rate) * days, days));
    }
    assertThat(
            UnusualMonths.among(amounts).stream()
                .map(finding -> Integer.toString(finding.amount().month().getMonthValue()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }
}
