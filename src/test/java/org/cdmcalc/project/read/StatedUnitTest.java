package org.cdmcalc.project.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Content;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatedUnitTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Import kWh | kWh
          Power_kW | kW
          EG_PJ (kWh) | kWh
          KWH delivered | KWH
          Energy [MWh] 2021 | MWh
          Net generation (in GWh) | GWh
          Factor tCO2/MWh | tCO2/MWh
          Gas, 1000 m³ | 1000 m3
          Gas ('000 m3) | 1000 m3
          Coal, t | t
          Coal (t) | t
          Steam t/h | t/h
          Losses % | %
          Use, kWh per day | kWh
          Sales (million kWh) | million kWh
          Sales in lakh kWh | lakh kWh
          用电量（万kWh） | 万kWh
          Coal (MT) | MT
          Import kWh or MWh | kWh or MWh
          EG_PJ |
          FC_t |
          Meter M3 |
          Meter(s) |
          Power min |
          Phase (A) |
          Year |
          Network |
          """)
  void findsTheUnitInAHeading(String heading, String unit) {
    assertEquals(unit, StatedUnit.inHeading(heading).orElse(null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 "kWh" | kWh
          `#,##0" kWh";[Red]\\(#,##0" kWh)";"-"` | kWh
          0.0\\ \\k\\W\\h | kWh
          General" t" | t
          0 [$MWh-409] | MWh
          0.0"%" | %
          `#,##0, "MWh"` | kWh
          0.0,, "GWh" | kWh
          0,.0 "t" | kg
          0, "kt" | t
          [>=1000000]0.0,," GWh";[>=1000]0.0," MWh";0" kWh" | kWh
          [>=1000]0" MWh";0" kWh" | MWh or kWh
          0 "tons" | tons
          0.0% |
          0,"k" |
          0 "est." |
          _("$"* #,##0.00_) |
          General |
          """)
  void findsTheUnitOfTheNumberThatAFormatShows(String format, String unit) {
    assertEquals(unit, StatedUnit.inNumberFormat(format).orElse(null));
    assertEquals(
        format.equals("0.0%") ? Cell.Kind.PERCENT : Cell.Kind.NUMBER, Content.shownAs(-1, format));
  }
}
