package org.cdmcalc.workbook.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.workbook.terms.Laziness;
import org.cdmcalc.workbook.terms.SheetPitfalls;

/**
 * Picks the parts of one formula that get cells of their own, so that what is left is short enough
 * to read. That changes no value: an error in such a cell reaches only the branch that reads it.
 */
final class StepFinder {
  /** A part that a formula repeats gets a cell from this length on, even if the formula fits. */
  private static final int WORTH_SHARING = 70;

  /** In a formula that does not fit, a repeated part goes first from this length on. */
  private static final int WORTH_SHARING_FIRST = 40;

  private static final int LEAST_SAVING = 4;

  private final Term formula;
  private final FormulaLengths lengths;
  private final Predicate<Term> mayBeStep;
  private final Set<Term> steps = new HashSet<>();
  private final Map<Term, Integer> knownLengths = new IdentityHashMap<>();

  StepFinder(Term formula, FormulaLengths lengths, Predicate<Term> mayBeStep) {
    this.formula = formula;
    this.lengths = lengths;
    this.mayBeStep = mayBeStep;
  }

  /** The terms inside one that are printed in the same cell. */
  static List<Term> parts(Term term) {
    if (term instanceof Term.Aggregate rows) {
      return rows.bounds().stream().map(Term.Bound::limit).toList();
    }
    List<Term> sides = Laziness.caughtSides(term);
    if (!sides.isEmpty()) {
      return Stream.concat(sides.stream(), Stream.of(term.parts().get(1))).toList();
    }
    return term instanceof Term.Rank
            || term instanceof Term.SumBefore
            || (term instanceof Term.Call call && call.function() == Builtin.MEDIAN)
        ? List.of()
        : term.parts();
  }

  /**
   * @param room how long the formula may be
   * @param roomOfStep the same for the term of a step
   * @param existing the terms that have cells already
   * @param meaningful the terms that have a name in plain words, and so make the best steps
   * @param sparing whether cells are so many that only a formula that does not fit is split
   */
  Set<Term> find(
      int room, int roomOfStep, Set<Term> existing, Set<Term> meaningful, boolean sparing) {
    candidates().filter(existing::contains).toList().forEach(steps::add);
    while (true) {
      boolean fits = length(formula) <= room;
      Optional<Term> next =
          repeated(!fits ? WORTH_SHARING_FIRST : sparing ? Integer.MAX_VALUE : WORTH_SHARING)
              .or(() -> fits ? Optional.empty() : best(roomOfStep, meaningful))
              .or(this::testThatStartsWithIf);
      if (next.isEmpty()) {
        return steps;
      }
      steps.add(next.orElseThrow());
      knownLengths.clear();
    }
  }

  private int length(Term term) {
    return lengths.of(term, steps, knownLengths);
  }

  private Optional<Term> repeated(int least) {
    List<Term> lengthy = candidates().filter(term -> length(term) >= least).toList();
    return lengthy.stream()
        .filter(term -> Collections.frequency(lengthy, term) > 1)
        .max(Comparator.comparingInt(term -> Collections.frequency(lengthy, term) * length(term)));
  }

  /** The longest part that fits a cell. One that can show no error, or has a name, counts more. */
  private Optional<Term> best(int roomOfStep, Set<Term> meaningful) {
    return candidates()
        .filter(term -> length(term) >= lengths.step() + LEAST_SAVING)
        .filter(term -> length(term) <= roomOfStep || parts(term).isEmpty())
        .max(
            Comparator.comparingInt(
                term ->
                    length(term)
                        * (Laziness.cannotFail(term) ? 3 : 2)
                        * (meaningful.contains(term) ? 3 : 2)));
  }

  /** Nobody can read IF(IF(a,b,c),d,e). */
  private Optional<Term> testThatStartsWithIf() {
    List<Term> printed = new ArrayList<>();
    addPrinted(formula, printed);
    return printed.stream()
        .filter(term -> term instanceof Term.If || isLazy(term))
        .flatMap(term -> leadingIf(term.parts().get(0)).stream())
        .findFirst();
  }

  private Optional<Term> leadingIf(Term term) {
    if (steps.contains(term)) {
      return Optional.empty();
    }
    if (term instanceof Term.If
        || isLazy(term)
        || SheetPitfalls.mayBeUndefinedPower(term)
        || (term instanceof Term.Aggregate rows
            && (!rows.bounds().isEmpty()
                || rows.reduction() == Term.Reduction.FIRST
                || (rows.reduction().isExtreme() && rows.filter() != null)))) {
      return Optional.of(term);
    }
    if (term instanceof Term.Arithmetic product
        && product.left() instanceof Term.Literal dropped
        && (dropped.value() == 0 || dropped.value() == 1)) {
      return leadingIf(product.right());
    }
    return term instanceof Term.Binary || term instanceof Term.Not || term instanceof Term.Previous
        ? leadingIf(term.parts().get(0)).filter(unused -> !(term instanceof Term.Logic))
        : Optional.empty();
  }

  private static boolean isLazy(Term term) {
    return term instanceof Term.Logic logic && !Laziness.isEager(logic);
  }

  private Stream<Term> candidates() {
    List<Term> printed = new ArrayList<>();
    addPrinted(formula, printed);
    return printed.stream()
        .filter(term -> !term.parts().isEmpty() || term instanceof Term.Given)
        .filter(mayBeStep);
  }

  private void addPrinted(Term term, List<Term> printed) {
    if (!steps.contains(term)) {
      printed.add(term);
      parts(term).forEach(part -> addPrinted(part, printed));
    }
  }
}
