package org.cdmcalc.analysis.next;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.analysis.ledger.PeriodResult;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Values;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.GivenCells;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.draft.ProjectDraft;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Starts the monitoring period that follows a project file, or the first one of an estimate. */
public final class NextPeriod {
  /** Three crediting periods of seven years. A later day is a slip. */
  private static final int LONGEST_YEARS = 21;

  private final PeriodResult last;
  private final Methodology methodology;
  private final int number;
  private final Days days;
  private final ProjectDraft draft;
  private final CarriedInputs inputs;
  private final Project project;
  private final List<String> carried = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> withoutEstimate = new ArrayList<>();

  /**
   * @param estimate for the years that {@code last} has no estimate of, if it is at hand
   */
  public NextPeriod(
      Catalogue catalogue, PeriodResult last, @Nullable PeriodResult estimate, LocalDate to) {
    this.last = last;
    methodology = last.result().methodology();
    number = last.number().orElse(0) + 1;
    days = days(to);
    Project before = last.result().project();
    draft = new ProjectDraft(methodology, before.title(), days);
    inputs = new CarriedInputs(before, draft);
    draft.parameters().set(variable(PeriodFigure.NUMBER), Cell.of(number), "");
    carried.add("The values that are fixed ex ante, with their sources.");
    carried.add(
        "The versions: "
            + methodology.provenance().documents().stream()
                .map(Header::label)
                .collect(Collectors.joining(", "))
            + ".");
    if (last.number().isPresent()) {
      carryDeficit();
      methodology.variables().forEach(this::carryByCatalogue);
    } else {
      remarks.add(
          last.name()
              + " has no monitoring_period, so it is taken as the estimate. If it is a monitoring"
              + " period, give it its number, and start again.");
    }
    carryEstimate(
        estimate != null
            ? sameProject(estimate.asEstimate())
            : last.number().isEmpty() ? last : null);
    addMonths(before);
    remarks.addAll(inputs.remarks());
    if (!before.months().logs().isEmpty()) {
      remarks.add(
          "Meter logs and late calibrations are not carried over. List this period's own in "
              + LogEntry.TABLE
              + ".");
    }
    project = Intake.bind(catalogue, methodology, draft.raw());
  }

  public int number() {
    return number;
  }

  public Project project() {
    return project;
  }

  private Days days(LocalDate to) {
    LocalDate from = last.number().isPresent() ? last.days().to().plusDays(1) : last.days().from();
    if (to.isBefore(from) || !to.isBefore(from.plusYears(LONGEST_YEARS))) {
      throw new BadInputException(
          "--to",
          "Monitoring period "
              + number
              + " starts on "
              + from
              + ", so it cannot end on "
              + to
              + ". Give its last day"
              + (to.isBefore(from) ? "." : ", within " + LONGEST_YEARS + " years."));
    }
    return new Days(from, to);
  }

  private PeriodResult sameProject(PeriodResult estimate) {
    Methodology other = estimate.result().methodology();
    if (!other.id().equals(methodology.id())) {
      throw new BadInputException(
          estimate.name(),
          "This is an estimate under "
              + other.id()
              + ", but "
              + last.name()
              + " is under "
              + methodology.id()
              + ".");
    }
    return estimate;
  }

  private String fromLast() {
    return "monitoring " + last.label() + ", " + PeriodResult.shown(last.days());
  }

  private void carryDeficit() {
    double deficit = Numbers.round(last.closingDeficit(), 15);
    draft
        .parameters()
        .set(
            variable(PeriodFigure.OPENING_DEFICIT),
            Cell.of(deficit),
            "Closing deficit of " + fromLast());
    carried.add("opening_deficit: " + PeriodResult.tonnes(deficit) + ".");
    if (last.result().anyCheckFailed()) {
      remarks.add(last.name() + " fails a check." + last.deficitCaveat());
    }
  }

  /**
   * Follows an entry's line {@code carried}. A parameter that was given has been copied already.
   */
  private void carryByCatalogue(Variable variable) {
    Table table = variable.table();
    Project before = last.result().project();
    Rows rows = before.rows(table);
    boolean wanted =
        table.isYears()
            ? rows.anyGiven(variable)
            : table.isParameters() && !rows.anyGiven(variable) && last.result().isTouched(variable);
    if (!wanted || variable.carried().isEmpty()) {
      return;
    }
    Object found =
        new Evaluation(before)
            .value(variable.carried().get(), variable.type(), table, rows.size() - 1);
    if (found != null) {
      Object value = found instanceof Double amount ? (Object) Numbers.round(amount, 12) : found;
      int year = days.from().getYear();
      (table.isYears() ? yearRow(year) : draft.parameters())
          .set(variable, ProjectDraft.cell(value), "Carried over from " + fromLast());
      carried.add(
          variable.symbol()
              + (table.isYears() ? " for " + year : "")
              + ": "
              + Values.plain(value)
              + ". "
              + Words.sentence(variable.description()));
    }
  }

  private void carryEstimate(@Nullable PeriodResult estimate) {
    List<String> known = new ArrayList<>();
    for (int year : draft.years()) {
      boolean found = estimate != null ? fromEstimate(estimate, year) : fromSharedYear(year);
      (found ? known : withoutEstimate).add(Integer.toString(year));
    }
    if (!known.isEmpty()) {
      carried.add("The estimate for " + String.join(", ", known) + ".");
    }
    if (estimate != null && !estimate.days().contains(days)) {
      remarks.add("The estimate covers only " + PeriodResult.shown(estimate.days()) + ".");
    } else if (!withoutEstimate.isEmpty()) {
      remarks.add(
          "To have ER_estimate filled in for every year, add --estimate and the name of the"
              + " estimate's file.");
    }
  }

  /** An estimate's part year is no whole year's figure, so it is scaled or given for its days. */
  private boolean fromEstimate(PeriodResult estimate, int year) {
    Days covered = draft.daysIn(year);
    OptionalDouble share = estimate.reductionsOn(covered);
    if (share.isEmpty()) {
      return false;
    }
    PeriodResult.Vintage vintage = estimate.vintage(year).orElseThrow();
    int inYear = covered.from().lengthOfYear();
    boolean whole = vintage.days().count() == inYear;
    boolean asYear = whole || (vintage.days().contains(covered) && !vintage.days().equals(covered));
    double value =
        asYear ? vintage.reductions() * inYear / vintage.days().count() : share.getAsDouble();
    yearRow(year)
        .set(
            variable(asYear ? PeriodFigure.WHOLE_YEAR_ESTIMATE : PeriodFigure.YEAR_ESTIMATE),
            Cell.of(Numbers.round(value, 15)),
            whole
                ? "the estimate's ER"
                : "the estimate's ER for "
                    + PeriodResult.shown(vintage.days())
                    + (asYear
                        ? ", scaled to a whole year"
                        : vintage.days().equals(covered) ? "" : ", shared by days"));
    return true;
  }

  /** A figure for just the last period's days says nothing of the rest of its year. */
  private boolean fromSharedYear(int year) {
    Variable whole = variable(PeriodFigure.WHOLE_YEAR_ESTIMATE);
    Project before = last.result().project();
    Rows rows = before.rows(whole.table());
    int row = rows.find(Integer.toString(year));
    if (row < 0 || !(rows.given(whole, row) instanceof Double value)) {
      return false;
    }
    yearRow(year).set(whole, Cell.of(value), GivenCells.source(before, whole, row));
    return true;
  }

  /** The monthly sheets of a template, and any other that the last period had, in its units. */
  private void addMonths(Project before) {
    for (MonthlyTable months : before.months().tables()) {
      Map<Variable, String> units = new LinkedHashMap<>();
      for (Variable column : months.columns()) {
        if (inputs.blanked().contains(column) && MonthlyInputs.accepts(column)) {
          boolean hadMonths =
              months.rows().stream().anyMatch(row -> row.readings().containsKey(column));
          units.put(
              column,
              hadMonths
                  ? months.heading(column)
                  : Objects.requireNonNull(before.rows(months.table()).column(column))
                      .statedUnit());
        }
      }
      if (months.table().liesInYears() && !units.isEmpty()) {
        draft.addMonths(months.table(), units);
      }
    }
  }

  /** Where a monitored value is best typed. */
  private String sheetOf(Variable variable) {
    return project.months().tables().stream()
        .filter(months -> !months.rows().isEmpty() && months.columns().contains(variable))
        .map(MonthlyTable::name)
        .findFirst()
        .orElse(variable.table().name());
  }

  private ProjectDraft.Row yearRow(int year) {
    return draft.row(methodology.years().orElseThrow(), List.of(Cell.of(year)));
  }

  private Variable variable(PeriodFigure figure) {
    return methodology.variable(figure).orElseThrow();
  }

  /** What the period has from the last one, and what is left to fill. */
  public String text() {
    return "Monitoring period "
        + number
        + ": "
        + PeriodResult.shown(days)
        + ", "
        + days.count()
        + (days.count() == 1 ? " day.\n" : " days.\n")
        + Terminal.sections(sections());
  }

  /** The lists of the text, by heading. */
  public Map<String, List<String>> sections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    sections.put("Carried over from " + Words.inert(last.name()), carried);
    sections.put("Left to fill, by sheet", leftToFill());
    sections.put("Notes", remarks);
    return sections;
  }

  private List<String> leftToFill() {
    Map<String, List<String>> bySheet = new LinkedHashMap<>();
    List<String> withDefault = new ArrayList<>();
    List<String> overruled = new ArrayList<>();
    var evaluation = new Evaluation(project);
    for (Variable variable : inputs.blanked()) {
      if (!variable.isAskedFor()) {
        overruled.add(variable.symbol() + " in " + variable.table());
        continue;
      }
      bySheet
          .computeIfAbsent(sheetOf(variable), unused -> new ArrayList<>())
          .add(variable.symbol());
      Rows rows = project.rows(variable.table());
      if (IntStream.range(0, rows.size())
          .anyMatch(
              row -> !rows.isGiven(variable, row) && evaluation.value(variable, row) != null)) {
        withDefault.add(variable.symbol() + " in " + variable.table());
      }
    }
    if (!withoutEstimate.isEmpty()) {
      bySheet
          .computeIfAbsent(Table.YEARS, unused -> new ArrayList<>())
          .add(
              variable(PeriodFigure.WHOLE_YEAR_ESTIMATE).symbol()
                  + " for "
                  + String.join(", ", withoutEstimate));
    }
    List<String> left = new ArrayList<>();
    bySheet.forEach((sheet, symbols) -> left.add(sheet + ": " + String.join(", ", symbols)));
    if (!withDefault.isEmpty()) {
      left.add(
          "If you leave these blank, they can take a default: "
              + String.join(", ", withDefault)
              + ".");
    }
    if (!overruled.isEmpty()) {
      left.add(
          "These were given, and are now computed: "
              + String.join(", ", overruled)
              + ". To give one again, add a column with its symbol.");
    }
    return left;
  }
}
