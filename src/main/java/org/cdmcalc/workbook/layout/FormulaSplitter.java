package org.cdmcalc.workbook.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermType;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.layout.NeededFormulas.Formula;
import org.cdmcalc.workbook.terms.Laziness;
import org.cdmcalc.workbook.terms.Simplifier;
import org.jspecify.annotations.Nullable;

/** Splits the formulas of one workbook into steps, which they share, and names the steps. */
final class FormulaSplitter {
  /** What a row that is left out of a minimum shows, and a default that is not needed. */
  private static final Term NOTHING = new Term.Text("");

  private final NeededFormulas needed;
  private final InputLayout inputs;
  private final Map<List<Object>, FormulaLengths> lengths = new HashMap<>();
  private final Map<Table, Set<Term>> sharedSteps = new HashMap<>();
  private final Map<CalculationItem.Step, String> captions = new HashMap<>();
  private final Map<List<Object>, Integer> stepCounts = new HashMap<>();

  FormulaSplitter(NeededFormulas needed, InputLayout inputs) {
    this.needed = needed;
    this.inputs = inputs;
  }

  FormulaLengths lengths(Table table, String sheet) {
    return lengths.computeIfAbsent(
        List.of(table, sheet), unused -> new FormulaLengths(needed, inputs, table, sheet));
  }

  static CalculationItem.Step step(Table table, Term term, @Nullable Term onlyIf) {
    return new CalculationItem.Step(table, term, TermType.of(term), onlyIf, onlyIf != null);
  }

  void name(CalculationItem.Step step, String caption) {
    captions.putIfAbsent(step, caption);
  }

  /** The caption of the next step towards a variable. Call it once for each step. */
  String nextCaption(CalculationItem.Step step, Variable owner) {
    int number = stepCounts.merge(List.of(owner, step.table()), 1, Integer::sum);
    String caption = captions.get(step);
    return "Step " + number + ": " + (caption == null ? StepCaptions.ofColumn(step) : caption);
  }

  Formula split(CalculationItem item, Variable owner) {
    Table table = item.table();
    CalculationItem.Step step = item instanceof CalculationItem.Step own ? own : null;
    Term term =
        needed.simplified(
            step == null ? owner.formula().orElse(Simplifier.NO_VALUE) : whole(step), table);
    if (term.parts().isEmpty()) {
      return new Formula(term, Map.of());
    }
    FormulaLengths measure =
        lengths(
            table, step == null ? FormulaLengths.sheetOf(owner) : SheetNames.calculation(table));
    // The steps of a default show nothing, and so no error, while a value is given.
    Term blank = new Term.Not(new Term.Given(new Term.Ref(owner, false)));
    boolean isInput =
        step == null && inputs.cells(owner).isPresent() && !needed.large().isLeftBlank(owner);
    Term onlyIf = isInput || (step != null && blank.equals(step.filter())) ? blank : null;
    int around =
        isInput
            ? measure.aroundDefault(owner)
            : step == null && owner.role().isCondition() && !Laziness.cannotFail(term)
                ? "IFERROR(,\"unknown\")".length()
                : 0;
    Map<Term, String> named =
        StepCaptions.namedParts(owner, part -> needed.simplified(part, owner.table()));
    Set<Term> shared = sharedSteps.computeIfAbsent(table, unused -> new HashSet<>());
    Set<Term> parts =
        new StepFinder(
                term,
                measure,
                part ->
                    (isInput || !part.equals(term))
                        && !(onlyIf != null && step != null && part.equals(step.term()))
                        && !(part instanceof Term.If && part.walk().anyMatch(NOTHING::equals)))
            .find(
                NeededFormulas.LONGEST_FORMULA - around,
                NeededFormulas.LONGEST_FORMULA - (onlyIf == null ? 0 : measure.of(blank, Set.of())),
                shared,
                named.keySet(),
                needed.large().isLarge(table));
    Map<Term, CalculationItem.Step> steps = new HashMap<>();
    parts.forEach(
        part -> steps.put(part, step(table, part, shared.contains(part) ? null : onlyIf)));
    steps.forEach(
        (part, own) -> {
          captions.putIfAbsent(own, StepCaptions.ofPart(part, term, owner, named));
          if (own.filter() == null) {
            shared.add(part);
          }
        });
    return new Formula(term, steps);
  }

  private static Term whole(CalculationItem.Step step) {
    Term filter = step.filter();
    return filter == null
        ? step.term()
        : new Term.If(filter, step.term(), step.emptyIfLeftOut() ? NOTHING : Term.ZERO);
  }
}
