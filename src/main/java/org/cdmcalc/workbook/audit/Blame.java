package org.cdmcalc.workbook.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.mapped.MappedProject.Claim;

/** Says of each figure that disagrees whether the fault starts there, follows, or is rounding. */
final class Blame {
  /** A rounded figure that is further off than this has been rounded out of all use. */
  private static final double COARSEST_ROUNDING = 0.005;

  private static final Pattern ROUNDS =
      Pattern.compile("(?i)\\b(?:M?ROUND(?:UP|DOWN)?|FLOOR|CEILING|TRUNC|INT)[.\\w]*\\(");

  private final Evaluation evaluation;
  private final List<Claim> claims;
  private final ClaimComparison comparison;
  private final Depths depths;
  private final Map<Claim, Disagreement.Kind> kinds = new LinkedHashMap<>();
  private final Map<Variable, TheirSteps> steps = new HashMap<>();

  /**
   * The project with the workbook's own figures for the steps that lead to a variable.
   *
   * @param nudged the same, each with the typed figures of one step moved by half their last digit
   * @param onlyRounding whether those figures differ from cdmcalc's by rounding alone
   */
  private record TheirSteps(Evaluation exact, List<Evaluation> nudged, boolean onlyRounding) {}

  Blame(Evaluation evaluation, List<Claim> claims, ClaimComparison comparison, Depths depths) {
    this.evaluation = evaluation;
    this.claims = claims;
    this.comparison = comparison;
    this.depths = depths;
    claims.stream()
        .filter(claim -> !comparison.agrees(claim, evaluation))
        .sorted(Comparator.comparing(claim -> depths.of(claim.variable())))
        .toList()
        .forEach(claim -> kinds.put(claim, judge(claim)));
  }

  List<Claim> wrong() {
    return claims.stream().filter(kinds::containsKey).toList();
  }

  Disagreement.Kind kind(Claim claim) {
    return Objects.requireNonNull(kinds.get(claim));
  }

  private Disagreement.Kind judge(Claim claim) {
    TheirSteps theirs = steps.computeIfAbsent(claim.variable(), this::theirSteps);
    Disagreement.Kind follows =
        theirs.onlyRounding ? Disagreement.Kind.ROUNDED : Disagreement.Kind.FOLLOWS;
    if (comparison.agrees(claim, theirs.exact)) {
      return follows;
    }
    double figure = ClaimComparison.number(claim);
    if (Double.isNaN(figure)) {
      return Disagreement.Kind.CAUSE;
    }
    double digit = lastDigit(claim);
    double right = value(claim, evaluation);
    if (isRounding(figure - right, digit, right)) {
      return Disagreement.Kind.ROUNDED;
    }
    double expected = value(claim, theirs.exact);
    double slack =
        theirs.nudged.stream().mapToDouble(other -> Math.abs(value(claim, other) - expected)).sum();
    double gap = Math.max(0, Math.abs(figure - expected) - slack);
    // However coarse the rounding, a figure that the wrong step moved to where it is follows.
    boolean moved =
        figure != 0
            && Math.abs(figure - right) >= digit
            && (rounds(claim) ? gap < digit : gap <= digit / 2);
    return moved || isRounding(gap, digit, expected) ? follows : Disagreement.Kind.CAUSE;
  }

  /** To the nearest, up or down, at the last digit that the workbook's figure has. */
  private static boolean isRounding(double gap, double digit, double value) {
    return Math.abs(gap) < digit && Math.abs(gap) <= COARSEST_ROUNDING * Math.abs(value);
  }

  /** Zeros at the end of a whole number count as digits, unless its formula rounds. */
  private static double lastDigit(Claim claim) {
    int decimals =
        new BigDecimal(Numbers.plain(ClaimComparison.number(claim))).stripTrailingZeros().scale();
    return Math.pow(10, rounds(claim) ? -decimals : -Math.max(0, decimals));
  }

  private static boolean rounds(Claim claim) {
    return ROUNDS.matcher(claim.content().formula()).find();
  }

  private static double value(Claim claim, Evaluation from) {
    return from.value(claim.variable(), claim.row()) instanceof Double number
        ? number / claim.scale()
        : Double.NaN;
  }

  private TheirSteps theirSteps(Variable variable) {
    Set<Variable> upstream = depths.upstream(variable);
    Set<Variable> wrong =
        kinds.keySet().stream()
            .map(Claim::variable)
            .filter(upstream::contains)
            .collect(Collectors.toSet());
    // A step that is right although it rests on a wrong one keeps its right figure.
    Map<Variable, List<Claim>> figures =
        claims.stream()
            .filter(claim -> upstream.contains(claim.variable()))
            .filter(
                claim ->
                    kinds.containsKey(claim)
                        || !Collections.disjoint(depths.upstream(claim.variable()), wrong))
            .filter(claim -> claim.variable().type().isNumber())
            .filter(claim -> !Double.isNaN(ClaimComparison.number(claim)))
            .collect(Collectors.groupingBy(Claim::variable));
    Project exact = evaluation.project();
    for (List<Claim> step : figures.values()) {
      exact = with(exact, step, claim -> 0);
    }
    List<Evaluation> nudged = new ArrayList<>();
    for (List<Claim> step : figures.values()) {
      if (step.stream().anyMatch(claim -> hiddenDigits(claim) > 0)) {
        nudged.add(new Evaluation(with(exact, step, this::hiddenDigits)));
      }
    }
    return new TheirSteps(
        wrong.isEmpty() ? evaluation : new Evaluation(exact),
        nudged,
        kinds.entrySet().stream()
            .filter(entry -> wrong.contains(entry.getKey().variable()))
            .allMatch(entry -> entry.getValue() == Disagreement.Kind.ROUNDED));
  }

  /** A report may print a step rounded, and work on with all its digits. */
  private double hiddenDigits(Claim claim) {
    return kinds.containsKey(claim) && (!claim.content().isFormula() || rounds(claim))
        ? Math.min(
            lastDigit(claim) / 2, COARSEST_ROUNDING * Math.abs(ClaimComparison.number(claim)))
        : 0;
  }

  private static Project with(Project project, List<Claim> step, ToDoubleFunction<Claim> added) {
    Variable variable = step.get(0).variable();
    Map<Integer, Object> byRow = new HashMap<>();
    for (Claim claim : step) {
      byRow.putIfAbsent(
          claim.row(),
          (ClaimComparison.number(claim) + added.applyAsDouble(claim)) * claim.scale());
    }
    Rows rows = project.rows(variable.table());
    return project.with(variable, row -> byRow.getOrDefault(row, rows.given(variable, row)));
  }
}
