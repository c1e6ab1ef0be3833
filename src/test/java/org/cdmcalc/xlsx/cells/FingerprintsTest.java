package org.cdmcalc.xlsx.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cdmcalc.text.Cell;
import org.junit.jupiter.api.Test;

/** The hashes are part of format 2, so a record that was once written must be read for ever. */
class FingerprintsTest {
  /** Of a sheet "calc years" with one row: "ER", "Emission reductions", 0.1 and the formula. */
  private static final Fingerprints WRITTEN =
      Fingerprints.in(
          List.of(
              new Spreadsheet.Name(
                  "cdmcalc.written_1", "", "\"4av0hfmffdluzl1n835jz5m84ziguc0l32dvjbwj2c\"")));

  private static final String FORMULA = "IF(TRUE,'calc fuels'!$B$2*0.00002,SUM(years!A1:A3)&\"a\")";

  @Test
  void aRecordOfFormatTwoKnowsItsCellsHoweverAProgramSpellsThem() {
    SheetCells sheet = sheet("IF(TRUE(), 'Calc fuels'!$B$2*2E-05,SUM('years'!A1:A3)&\"a\")");
    assertThat(WRITTEN.covers("calc years")).isTrue();
    assertThat(WRITTEN.covers("Notes")).isFalse();
    assertThat(sheet.row(0).values()).hasSize(4).allMatch(cell -> WRITTEN.has(sheet, 0, cell));
    assertThat(WRITTEN.hasAllFormulas(sheet)).isTrue();
  }

  @Test
  void aFormulaThatReadsOtherCellsHasItsShapeButIsNotTheSame() {
    SheetCells sheet = sheet(FORMULA.replace("A3", "A4"));
    assertThat(WRITTEN.has(sheet, 0, sheet.at(0, 3))).isTrue();
    assertThat(WRITTEN.hasAllFormulas(sheet)).isFalse();
  }

  @Test
  void anotherNumberSheetOrTextInAFormulaIsAnEdit() {
    for (String[] edit : new String[][] {{"02", "03"}, {"years", "mine"}, {"\"a", "\"b"}}) {
      SheetCells sheet = sheet(FORMULA.replace(edit[0], edit[1]));
      assertThat(WRITTEN.has(sheet, 0, sheet.at(0, 3))).as(edit[1]).isFalse();
    }
  }

  @Test
  void aNumberCountsOnlyBesideItsLabel() {
    SheetCells sheet = sheet(FORMULA);
    sheet.cell(0, 0, new Content(Cell.of("BE"), "", Cell.Kind.NUMBER));
    assertThat(WRITTEN.has(sheet, 0, sheet.at(0, 1))).isTrue();
    assertThat(WRITTEN.has(sheet, 0, sheet.at(0, 2))).isFalse();
  }

  @Test
  void aRecordOfAnySizeKeepsToExcelsLimitsAndIsReadOnlyWhole() {
    // With the hashes of the sheet and of all names, 537 values just fill a name.
    for (int size : new int[] {33, 536, 537, 538, 1200}) {
      var record = new Fingerprints();
      Fingerprints.Sheet sheet = record.add("Notes", false);
      for (int row = 0; row < size; row++) {
        sheet.value(row, 1, Cell.of(row));
      }
      List<Spreadsheet.Name> names =
          record.asNames(Map.of()).entrySet().stream()
              .map(name -> new Spreadsheet.Name(name.getKey(), "", name.getValue()))
              .toList();
      assertThat(names)
          .allMatch(name -> name.formula().length() <= 8192)
          .allMatch(name -> name.formula().matches("\"\\w{0,255}\"(&\"\\w{1,255}\")*"));
      assertThat(Fingerprints.in(names).covers("Notes")).isTrue();
      assertThat(Fingerprints.in(names.subList(0, names.size() - 1)).isEmpty()).isTrue();
    }
  }

  @Test
  void aNameThatStandsForOtherCellsIsNoticed() {
    List<Spreadsheet.Name> names = new ArrayList<>();
    new Fingerprints()
        .asNames(Map.of("rate", "'calc years'!$E$5"))
        .forEach((name, formula) -> names.add(new Spreadsheet.Name(name, "", formula)));
    Fingerprints record = Fingerprints.in(names);
    assertThat(record.hasAllNames(List.of(new Spreadsheet.Name("rate", "", "'calc years'!$E$5"))))
        .isTrue();
    assertThat(record.hasAllNames(List.of(new Spreadsheet.Name("rate", "", "'calc years'!$E$6"))))
        .isFalse();
  }

  private static SheetCells sheet(String formula) {
    var sheet = new SheetCells("calc years");
    List<Cell> values = List.of(Cell.of("ER"), Cell.of("Emission reductions"), Cell.of(0.1));
    for (int column = 0; column < values.size(); column++) {
      sheet.cell(0, column, new Content(values.get(column), "", Cell.Kind.NUMBER));
    }
    sheet.cell(0, 3, new Content(Cell.of(1), formula, Cell.Kind.NUMBER));
    return sheet;
  }
}
