package org.cdmcalc.workbook.formulas;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.jspecify.annotations.Nullable;

/**
 * The grey cells in which an input sheet shows what takes the place of a blank. They only repeat
 * the calculation's own cell, so the two cannot differ, and nothing reads them.
 */
public final class ShownDefaults {
  /** A longer table only names its defaults, since each row would cost a formula. */
  private static final int MOST_ROWS = 60;

  /** A default that is worked out may come to have any size, and must never look like 0. */
  private static final String FEW_DIGITS = "[>=100]#,##0.0;[>=0.01]0.0###;General";

  private final InputLayout inputs;
  private final @Nullable CalculationLayout layout;
  private final BiFunction<Variable, Integer, @Nullable Object> values;

  /** For a workbook that has no calculation. */
  public ShownDefaults(InputLayout inputs) {
    this.inputs = inputs;
    this.layout = null;
    this.values = (variable, row) -> null;
  }

  public ShownDefaults(
      CalculationLayout layout, BiFunction<Variable, Integer, @Nullable Object> values) {
    this.inputs = layout.inputs();
    this.layout = layout;
    this.values = values;
  }

  /** A table's heading states a constant, and a column without blanks uses no default. */
  public boolean shows(Variable variable) {
    if (layout == null || !layout.needed().includes(variable)) {
      return false;
    }
    Rows rows = layout.project().rows(variable.table());
    boolean live =
        InputWording.hasDefault(variable)
            && !layout.needed().isDead(variable.formula().orElseThrow());
    boolean once =
        layout.inputs().eachYear().of(variable).stream()
            .anyMatch(entry -> entry.isShared() || entry.typed() != null);
    return variable.table().isParameters()
        ? live
        : (once || (live && !InputWording.hasConstantDefault(variable)))
            && rows.size() <= MOST_ROWS
            && IntStream.range(0, rows.size())
                .anyMatch(row -> isBlank(variable, row) && !isSumOfMonths(variable, row));
  }

  /** Writes the next cell. It is empty while a value is typed, or while the default has none. */
  public void write(SheetWriter sheet, Variable variable, int row) {
    if (layout == null
        && variable.table().isParameters()
        && InputWording.hasDefault(variable)
        && writeConstant(sheet, variable)) {
      return;
    }
    if (layout == null || !shows(variable) || isSumOfMonths(variable, row)) {
      sheet.text("", variable.table().isParameters() ? CellRole.TEXT : CellRole.CAPTION);
      return;
    }
    String typed = layout.inputs().cells(variable).orElseThrow().cell(row, sheet.name());
    String used = layout.cells(variable).cell(row, sheet.name());
    Object value = isBlank(variable, row) ? values.apply(variable, row) : null;
    String shown = variable.type().is(Type.YES_NO) ? "IF(" + used + ",\"yes\",\"no\")" : used;
    sheet.formula(
        "IF(ISBLANK(" + typed + "),IFERROR(" + shown + ",\"\"),\"\")",
        value instanceof Boolean truth
            ? Cell.of(truth).text()
            : Objects.requireNonNullElse(value, ""),
        CellRole.CAPTION,
        format(variable));
  }

  private static String format(Variable variable) {
    Type type = variable.type();
    if (type.kind() == Type.Kind.DATE) {
      return Formats.DATE;
    }
    if (variable.addsUp() && !variable.table().isParameters()) {
      return "#,##0.00";
    }
    return type.isNumber() && !type.whole() && !InputWording.hasConstantDefault(variable)
        ? FEW_DIGITS
        : Formats.GENERAL;
  }

  /** A template has no calculation, so it can show only a default that is a constant. */
  private boolean writeConstant(SheetWriter sheet, Variable variable) {
    Term term = variable.formula().orElseThrow();
    Object value =
        term instanceof Term.Literal number
            ? (Object) number.value()
            : term instanceof Term.Text text
                ? text.value()
                : term instanceof Term.Truth truth ? Cell.of(truth.value()).text() : null;
    if (value != null) {
      String typed = CellSeries.letters(InputLayout.VALUE_COLUMN) + (sheet.rowIndex() + 1);
      String shown =
          value instanceof Double number
              ? Numbers.plain(number)
              : FormulaPart.quote(value.toString());
      sheet.formula(
          "IF(ISBLANK(" + typed + ")," + shown + ",\"\")",
          isBlank(variable, 0) ? value : "",
          CellRole.CAPTION,
          Formats.GENERAL);
    }
    return value != null;
  }

  /** Above the column of a table's input: what fills its blanks. */
  public String hint(Variable variable) {
    String otherwise =
        inputs.eachYear().has(variable)
            ? InputWording.fromEachYear(variable)
            : InputWording.shortDefault(variable);
    return IntStream.range(0, inputs.project().rows(variable.table()).size())
            .anyMatch(row -> inputs.months().total(variable, row).isPresent())
        ? "What its months give, or else: " + otherwise
        : otherwise;
  }

  /** A property that can be given by month still takes its default if no month has it. */
  private boolean isSumOfMonths(Variable variable, int row) {
    return variable.addsUp() && inputs.months().total(variable, row).isPresent();
  }

  private boolean isBlank(Variable variable, int row) {
    return inputs.units(variable).value(row) == null;
  }
}
