package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.analysis.sensitivity.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    description =
        "Shows how firm a result is: the inputs that move it, break-even values, and a 95%%"
            + " interval.")
final class SensitivityCommand extends ProjectCommand {
  @Option(
      names = "--result",
      paramLabel = "NAME",
      description =
          "The figure to study, such as BE or \"ER[2012]\". ER over all years, unless given.")
  private String result = "";

  @Option(
      names = "--range",
      paramLabel = "RANGE",
      description = "How far each input goes, such as 20%% or -5%%..+15%%. 10%%, unless given.")
  private String range = Request.RANGE;

  @Option(
      names = "--vary",
      paramLabel = "NAME[=RANGE]",
      description =
          "A range for one input or computed figure, such as eta=0.8..0.9. May be repeated.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = "--solve",
      paramLabel = "NAME",
      description =
          "Finds the value of this input at which the result reaches the target. May be repeated.")
  private List<String> solve = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "VALUE",
      description = "Zero, or any change of a result that is no number, unless given.")
  private String target = "";

  @Option(
      names = "--uncertainty",
      paramLabel = "NAME=RANGE",
      description =
          "An input's 95%% interval for the Monte Carlo run, such as FC=2%%. May be repeated.")
  private List<String> uncertainties = new ArrayList<>();

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of the Monte Carlo run. " + Request.DRAWS + ", unless given.")
  private int draws = Request.DRAWS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same figures. " + Request.SEED + ", unless given.")
  private long seed = Request.SEED;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Writes the analysis, with its tornado chart, as a workbook (.xlsx) or within the report"
              + " (.html, .docx).")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints the whole analysis as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    var request = new Request(result, range, vary, solve, target, uncertainties, draws, seed);
    return print(jobs().compute(project).sensitivity(request, output), json);
  }
}
