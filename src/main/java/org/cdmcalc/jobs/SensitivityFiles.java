package org.cdmcalc.jobs;

import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.analysis.report.Report;
import org.cdmcalc.analysis.sensitivity.Sensitivity;
import org.cdmcalc.analysis.sensitivity.SensitivitySection;
import org.cdmcalc.analysis.sensitivity.SensitivityWorkbook;
import org.cdmcalc.text.OutputFiles;

/** The way from a sensitivity analysis to a file. */
public final class SensitivityFiles {
  private SensitivityFiles() {}

  /** Writes a workbook, or the project's report with the analysis at its end. */
  public static void write(Sensitivity study, Path input, Path output) {
    OutputFiles.requireNotInput(output, input);
    if (DocumentFiles.ending(output, List.of(".xlsx", ".html", ".docx")).equals(".xlsx")) {
      OutputFiles.write(output, out -> SensitivityWorkbook.write(study, out));
    } else {
      DocumentFiles.write(
          Report.of(study.result(), null).plus(SensitivitySection.of(study)), output);
    }
  }
}
