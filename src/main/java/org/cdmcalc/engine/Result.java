package org.cdmcalc.engine;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Warning;
import org.jspecify.annotations.Nullable;

/** What a run found. It is never changed, and any thread may read it. */
public final class Result {
  /** The id of the warning that a result was given, and not computed. */
  public static final String GIVEN_WARNING = "result_given";

  private final Evaluation evaluation;
  private final List<BitSet> evaluated;
  private final List<BitSet> touched;
  private final List<Verdict> checks;
  private final List<Verdict> warnings;
  private final List<Warning> ofTheFile;
  private volatile @Nullable WarningList allWarnings;
  private final ProjectPeriod period;

  Result(
      Evaluation evaluation, List<BitSet> evaluated, List<Verdict> checks, List<Verdict> warnings) {
    this.evaluation = evaluation;
    this.evaluated = evaluated;
    this.checks = List.copyOf(checks);
    this.period = new ProjectPeriod(evaluation, anyCheckFailed());
    this.touched = evaluation.evaluated();
    this.warnings = List.copyOf(warnings);
    this.ofTheFile = List.of();
  }

  private Result(Result other, List<Warning> ofTheFile) {
    evaluation = other.evaluation;
    evaluated = other.evaluated;
    touched = other.touched;
    checks = other.checks;
    period = other.period;
    warnings = other.warnings;
    this.ofTheFile = List.copyOf(ofTheFile);
  }

  /** The same result, with these warnings about the file that its project came from. */
  public Result withFileWarnings(List<Warning> found) {
    return found.equals(ofTheFile) ? this : new Result(this, found);
  }

  public Project project() {
    return evaluation.project();
  }

  public Methodology methodology() {
    return project().methodology();
  }

  /** Whether the results or the checks rest on this value. */
  public boolean isEvaluated(Variable variable, int row) {
    return evaluated.get(variable.id()).get(row);
  }

  /** Whether anything, a warning included, read a value of this variable. */
  public boolean isTouched(Variable variable) {
    return !touched.get(variable.id()).isEmpty();
  }

  /**
   * The value if it was given or evaluated, or else null: a Double, Boolean, LocalDate or String.
   */
  public @Nullable Object value(Variable variable, int row) {
    synchronized (evaluation) {
      return isEvaluated(variable, row) || project().rows(variable.table()).isGiven(variable, row)
          ? evaluation.value(variable, row)
          : null;
    }
  }

  /**
   * The results, and those reported figures that could be worked out. While a result lacks an
   * input, every yearly figure is among them, since it may appear once that is typed.
   */
  public List<Variable> figures() {
    boolean unfinished = isUnfinished();
    return Stream.concat(
            methodology().results().stream(),
            methodology().reports().stream()
                .filter(
                    report ->
                        !evaluated.get(report.id()).isEmpty()
                            || (unfinished && report.table().isYears())))
        .toList();
  }

  /** Whether a result lacks a value, which only {@link UnfinishedRun} allows. */
  public boolean isUnfinished() {
    return methodology().results().stream()
        .anyMatch(
            result ->
                evaluated.get(result.id()).cardinality() < project().rows(result.table()).size());
  }

  /** The figures under their tables, in the order in which they are shown: the years' first. */
  public Map<Table, List<Variable>> figuresByTable() {
    List<Table> order = methodology().usedTables();
    return figures().stream()
        .sorted(
            Comparator.comparingInt(
                figure -> figure.table().isYears() ? -1 : order.indexOf(figure.table())))
        .collect(Groups.by(Variable::table));
  }

  /** The figures that have a value for each year. */
  public List<Variable> yearlyFigures() {
    return figures().stream().filter(figure -> figure.table().isYears()).toList();
  }

  /** The sum over all rows, if the variable adds up and has a value in each. */
  public OptionalDouble total(Variable variable) {
    double total = 0;
    for (int row = 0; row < project().rows(variable.table()).size(); row++) {
      if (!variable.addsUp() || !(value(variable, row) instanceof Double number)) {
        return OptionalDouble.empty();
      }
      total += number;
    }
    return Double.isFinite(total) ? OptionalDouble.of(total) : OptionalDouble.empty();
  }

  /** That sum, divided by the length of the period in years. For a yearly variable. */
  public OptionalDouble annualAverage(Variable variable) {
    return period.perYear(total(variable));
  }

  public ProjectPeriod period() {
    return period;
  }

  /** The checks that apply. */
  public List<Verdict> checks() {
    return checks;
  }

  /** The checks that have this outcome, in a few lines for each. */
  public List<String> checkTexts(Outcome outcome) {
    return new NoteWriter(this, warnings, ofTheFile).checks(outcome);
  }

  public boolean anyCheckFailed() {
    return checks.stream().anyMatch(check -> check.outcome() == Outcome.FAIL);
  }

  /** The worst outcome among the checks of a year, and those of the whole project. */
  public Outcome standing(int yearRow) {
    List<Outcome> outcomes =
        checks.stream()
            .filter(check -> countsAgainst(check, yearRow))
            .map(Verdict::outcome)
            .toList();
    return outcomes.contains(Outcome.FAIL)
        ? Outcome.FAIL
        : outcomes.contains(Outcome.UNKNOWN) ? Outcome.UNKNOWN : Outcome.PASS;
  }

  /** A check of a table that is not by year, such as a grid's, counts against every year. */
  private boolean countsAgainst(Verdict check, int yearRow) {
    Table table = check.condition().table();
    return !table.liesInYears()
        || project().rows(table).rowIn(methodology().years().orElseThrow(), check.row()) == yearRow;
  }

  /** The rows in which an input's default went into the results or the checks. */
  public int[] defaultedRows(Variable variable) {
    Rows rows = project().rows(variable.table());
    return variable.role() != Variable.Role.INPUT
        ? new int[0]
        : evaluated.get(variable.id()).stream()
            .filter(row -> !rows.isGiven(variable, row))
            .toArray();
  }

  /** The rows in which a formula was overruled by a given value. */
  public int[] overruledRows(Variable variable) {
    Rows rows = project().rows(variable.table());
    return variable.role() != Variable.Role.FORMULA
        ? new int[0]
        : IntStream.range(0, rows.size()).filter(row -> rows.isGiven(variable, row)).toArray();
  }

  /**
   * The results that were given where they should follow from the equations. A tool's yearly factor
   * is not among them, since authorities publish such factors.
   */
  public List<Variable> givenResults() {
    boolean isTool = methodology().provenance().header().kind().equals("tool");
    return methodology().results().stream()
        .filter(figure -> !figure.isAskedFor() && overruledRows(figure).length > 0)
        .filter(
            figure ->
                !(isTool
                    && figure.table().isYears()
                    && figure.type().isNumber()
                    && !figure.addsUp()))
        .toList();
  }

  /** Every warning: from reading, from binding, from logs and from the catalogue. */
  public WarningList warnings() {
    WarningList all = allWarnings;
    if (all == null) {
      all = new NoteWriter(this, warnings, ofTheFile).warnings();
      allWarnings = all;
    }
    return all;
  }

  /** Those of the warnings that are about the files, and not about values. They have no answers. */
  public List<Warning> inputWarnings() {
    return new NoteWriter(this, warnings, ofTheFile).inputWarnings();
  }

  /** Warnings, given values, defaults and remarks, in that order. */
  public List<Note> notes() {
    return new NoteWriter(this, warnings, ofTheFile).notes();
  }
}
