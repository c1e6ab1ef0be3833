package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.text.Words;

/** A sensitivity analysis as a section of a report. */
public final class SensitivitySection {
  private SensitivitySection() {}

  public static List<Block> of(Sensitivity study) {
    var text = new SensitivityText(study);
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Heading(1, "Sensitivity"));
    blocks.add(Block.Paragraph.of(Words.sentence(text.figure())));

    blocks.add(new Block.Heading(2, "Each input varied alone"));
    List<Swing> bars = study.bars();
    if (!bars.isEmpty()) {
      blocks.add(
          new Block.BarChart(
              text.axis(),
              study.figure().unit(),
              bars.stream().map(swing -> swing.input().name()).toList(),
              Stream.of(false, true)
                  .map(
                      upper ->
                          new Block.BarChart.Series(
                              SensitivityText.end(upper),
                              bars.stream().map(swing -> swing.change(upper)).toList()))
                  .toList(),
              true));
    }
    if (!study.ranking().isEmpty()) {
      blocks.add(Block.Grid.of(Block.Grid.Layout.COLUMNS, text.ranking(), column -> column >= 2));
    }
    text.withoutEffect().ifPresent(line -> blocks.add(Block.Paragraph.of(line)));
    if (!study.breakEvens().isEmpty()) {
      blocks.add(new Block.Heading(2, "Break-even"));
      text.breakEvens().forEach(line -> blocks.add(Block.Paragraph.of(line)));
    }
    MonteCarlo run = study.monteCarlo();
    if (run != null) {
      blocks.add(new Block.Heading(2, "Monte Carlo"));
      blocks.add(Block.Paragraph.of(text.monteCarlo(run)));
      blocks.add(
          Block.Grid.of(Block.Grid.Layout.COLUMNS, text.contributors(run), column -> column == 1));
    }
    blocks.add(new Block.Heading(2, "Notes"));
    study.notes().forEach(note -> blocks.add(Block.Paragraph.of(note)));
    return blocks;
  }
}
