package org.cdmcalc.xlsx.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FunctionCellsTest {
  @Test
  void chainsAreFollowedUpAndDownAndThroughArrays() {
    Map<Area, String> formulas = new HashMap<>();
    Map.of(
            "P5:P7", "TOOL03_PE_FC(A5:A7)",
            "Q9", "years!P6",
            "Q1", "Q9*2",
            "R20", "SUM(1:1)",
            "S2", "SUM(R:R)",
            "T3", "SUM(P8:P30)+P4+O6",
            "T4", "other!P6+T3")
        .forEach((cells, text) -> formulas.put(Area.parse("years", cells).orElseThrow(), text));
    assertThat(new FunctionCells().among(formulas))
        .map(area -> area.textLike("A1"))
        .containsExactlyInAnyOrder("P5:P7", "Q9", "Q1", "R20", "S2");
  }
}
