package org.cdmcalc.project.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Mapped;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drafts for tables whose headings are not symbols. Each must run as it is. */
class DraftMapTest {
  @TempDir Path folder;

  @Test
  void aDraftOfStationsAndUnitsAuditsTheOperatingMargin() throws IOException {
    var book = new Mapped(folder, Path.of("src/test/resources/faults/stations-and-units.xlsx"));
    String draft = book.draft("TOOL07");
    assertThat(draft)
        .contains("only rows where C2:C7 is 0", "\"HYDRO\" means yes")
        .doesNotContain("Abbreviations");
    assertThat(book.audit(draft).out())
        .contains("Results!B2: EF_grid_OM for 2020 is 1 tCO2/MWh", "Everything agrees");
  }

  /** In each, the thermal plants emit 240,000 t for 300 GWh in 2021. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        Power stations

        Station|Unit|Source|Output 2021/22 (MWh)|CO2 2021/22 (kt)
        North|All|Coal|200000|180
        North|1|Coal|120000|100
        North|2|Coal|80000|80
        South|All|Gas|100000|60
        Lake|All|Small hydro|50000|n/a
        """,
        """
        Plant name|Unit no|Kind|Started|FY 2021-22|FY 2021-22
        ||||Net generation GWh|Emissions tCO2
        North|1|Coal|2001-05-01|120|100000
        North|2|Coal|2011-05-01|80|80000
        South|1|Gas|2015-05-01|100|60000
        Hill|1|Wind|2019-05-01|50|0
        Total||||350|240000
        """,
        """
        Year|Month|Plant|Type|Gross (GWh)|Net generation (GWh)|Emissions (t CO2)
        2021|Jan|North|Thermal|210|200|180000
        2021|Feb|North|Thermal|105|100|60000
        2021|Jan|Hill|Wind|50|50|-
        2021|Feb|Hill|Wind|40|40|-
        """,
        """
        Name|Type|2020 generation (GWh)|2020 emissions (tCO2)|2021 generation (GWh)|2021 emissions (tCO2)
        North|Thermal|100|100000|200|180000
        South|Thermal|||100|60000
        Total thermal||100|100000|300|240000
        Lake|Hydro|10|0|10|0
        """
      })
  void draftsOtherTablesOfPlants(String rows) throws IOException {
    Mapped book = Mapped.of(folder, rows);
    assertThat(
            book.figure(
                book.draft("TOOL07") + "table parameters\nEF_grid_BM = 0.5", 2021, "EF_grid_OM"))
        .isCloseTo(0.8, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year|Month|Imported (MWh)\n2022|Jan|200\n2022|Feb|100\n2023|Jan|70",
        "Date|Import kWh\n2022-01-31|200000\n2022-02-28|100000\n2023-01-31|70000",
        "Month|Electricity bought (MWh)\nJan 2022|200\nFeb 2022|100\nTotal|300"
      })
  void draftsASumOfMonths(String rows) throws IOException {
    Mapped book = Mapped.of(folder, rows + "\n\n\nEF_grid|0.8\nTDL|0.05");
    assertThat(book.figure(book.draft("TOOL05"), 2022, "PE_EC")).isCloseTo(252, within(1e-9));
  }

  @Test
  void aTableUnderSymbolsGoesOnAfterASubtotal() throws IOException {
    Mapped book =
        Mapped.of(
            folder,
            """
            year|EC_PJ|EF_grid|TDL
            2021|100|0.8|0.05
            Subtotal|100
            2022|300|0.8|0.05
            Total|400
            Checked by|7
            """);
    assertThat(book.figure(book.draft("TOOL05"), 2022, "PE_EC")).isCloseTo(252, within(1e-9));
  }

  @Test
  void aRowThatMayBeATotalIsNotCountedInSilence() throws IOException {
    Mapped book =
        Mapped.of(
            folder,
            """
            Name|Type|2021 generation (GWh)|2021 emissions (tCO2)
            Total Thermal|Thermal|300|240000
            North|Thermal|200|180000
            Lake|Hydro|10|0
            South|Thermal|100|60000
            """);
    assertThat(book.run(book.draft("TOOL07") + "table parameters\nEF_grid_BM = 0.5").out())
        .contains("row_may_be_total", "Total Thermal");
  }

  @Test
  void aListWithBlankValuesIsNoTable() throws IOException {
    Mapped book =
        Mapped.of(
            folder,
            """
            Symbol|Value|Unit|Description
            Fuel
            rho||t/m3|Density of the fuel
            EF_BL_COGEN|0.09|tCO2/GJ|Factor of the fuel
            eta_BL_COGEN|0.8||Efficiency
            """);
    assertThat(book.draft("AM0107"))
        .contains("\nrho = B3", "\nEF_BL_COGEN = B4", "\neta_BL_COGEN = B5");
  }

  @Test
  void symbolsCountForMoreThanTheDescriptionsOverThem() throws IOException {
    Mapped book =
        Mapped.of(
            folder,
            """
            Calendar year|Electricity bought|Factor|Losses
            year|EC_PJ|EF_grid|TDL
            |kWh|tCO2/MWh|%
            2022|300000|0.8|5
            """);
    assertThat(book.figure(book.draft("TOOL05"), 2022, "PE_EC")).isCloseTo(252, within(1e-9));
  }

  @Test
  void aDraftOfIndiasDatabaseConfirmsItsOperatingMargin() throws IOException {
    var book = new Mapped(folder, Needs.shared().resolve("real/cea_co2_baseline_v15.xlsm"));
    Cli audit = book.audit(book.draft("TOOL07"));
    assertThat(audit.out())
        .as(audit.err())
        .contains("Results!K14: EF_grid_OM for 2018 is 0.964800");
  }
}
