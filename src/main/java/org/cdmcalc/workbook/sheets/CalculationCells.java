package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.formulas.LayoutPrinter;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.NeededFormulas;
import org.cdmcalc.workbook.layout.SpareCells;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes an item's formulas, each with the engine's value cached in it, and says what the item is.
 */
final class CalculationCells {
  private final CalculationItem item;
  private final CalculationLayout layout;
  private final boolean withErrors;
  private final NeededFormulas needed;
  private final boolean hasInputCell;
  private final boolean isConverted;
  private final FormulaPart formula;
  private final List<@Nullable Object> values = new ArrayList<>();
  private String format;

  CalculationCells(CalculationLayout layout, Evaluation evaluation, CalculationItem placed) {
    this.withErrors = placed instanceof CalculationItem.WithErrors;
    this.item = placed instanceof CalculationItem.WithErrors collapsed ? collapsed.shown() : placed;
    this.layout = layout;
    this.needed = layout.needed();
    this.hasInputCell =
        item instanceof CalculationItem.Named named
            && NeededFormulas.hasInputCell(layout.project(), named.variable());
    this.isConverted = hasInputCell && layout.inputs().units(owner()).isConverted();
    this.formula = LayoutPrinter.formula(layout, item);
    for (int row = 0; row < layout.project().rows(item.table()).size(); row++) {
      values.add(CalculationItem.value(evaluation, item, row));
    }
    format =
        item instanceof CalculationItem.Conversion
            ? Formats.GENERAL
            : ValueFormats.computed(item.type(), values);
  }

  void write(SheetWriter sheet, int row, CellRole cellRole) {
    Object value = values.get(row);
    if (layout.isSpare(item, row) == withErrors) {
      sheet.formula(formula.at(row), value, cellRole, format);
    } else if (withErrors) {
      sheet.formula(
          layout.inView(layout.cells(item), row, row).cell(row, sheet.name()),
          value,
          cellRole,
          format);
    } else {
      sheet.formula(
          SpareCells.formula(layout.cells(item).cell(row, sheet.name())),
          value == null && layout.isFinished() ? SpareCells.NO_VALUE : value,
          cellRole,
          format);
    }
  }

  /** Rounds these figures no finer than those in the same unit from which a reader adds them up. */
  void roundLike(Collection<?> beside) {
    format = ValueFormats.computed(item.type(), values, beside);
  }

  @Nullable Object value(int row) {
    return values.get(row);
  }

  CalculationItem item() {
    return item;
  }

  String symbol() {
    return (item instanceof CalculationItem.Named && !withErrors ? "" : "for ") + owner().symbol();
  }

  String description() {
    if (withErrors) {
      return (item instanceof CalculationItem.Step step ? needed.caption(step) : owner().symbol())
          + SpareCells.WITH_ERRORS;
    }
    if (item instanceof CalculationItem.FromEachYear) {
      return "What is given once for each year";
    }
    if (item instanceof CalculationItem.Conversion conversion) {
      return ConversionText.description(conversion);
    }
    return item instanceof CalculationItem.Named
        ? owner().description()
        : needed.caption((CalculationItem.Step) item);
  }

  String unit() {
    return item.type().unitLabel();
  }

  String citation() {
    return item instanceof CalculationItem.Conversion ? "" : owner().citation();
  }

  /** The variable that the item is, or is a step towards. */
  private Variable owner() {
    if (item instanceof CalculationItem.FromEachYear once) {
      return once.variable();
    }
    if (item instanceof CalculationItem.Conversion conversion) {
      return conversion.units().variable();
    }
    return item instanceof CalculationItem.Named named
        ? named.variable()
        : needed.firstUser((CalculationItem.Step) item);
  }

  /** The formula in the catalogue's words. */
  String definition() {
    if (item instanceof CalculationItem.FromEachYear) {
      return "as given in parameters" + (owner().addsUp() ? ", times year_share" : "");
    }
    if (item instanceof CalculationItem.Conversion conversion) {
      return conversion.isFactor() ? "by the definitions of the units" : "as given";
    }
    if (item instanceof CalculationItem.Named named) {
      Variable variable = named.variable();
      return !hasInputCell
          ? TermText.of(variable)
          : (isConverted ? "as given, times the factor above" : "as given")
              + variable.formula().map(term -> "; if blank, " + TermText.of(term)).orElse("");
    }
    CalculationItem.Step step = (CalculationItem.Step) item;
    return TermText.of(step.term())
        + Optional.ofNullable(step.filter())
            .map(filter -> " where " + TermText.of(filter))
            .orElse("");
  }
}
