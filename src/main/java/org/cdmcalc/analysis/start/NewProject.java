package org.cdmcalc.analysis.start;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.draft.ProjectDraft;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** A project that has only its dates, its first answers, and blank rows for all the rest. */
public final class NewProject {
  /** No crediting period is longer than a forest's. A later day is a slip. */
  private static final int LONGEST_YEARS = 60;

  private final Catalogue catalogue;
  private final List<Fault> faults = new ArrayList<>();
  private final Days days;
  private final Answers answers;
  private final Methodology methodology;
  private final Project project;
  private Set<Variable> withPlaceholder = Set.of();

  /**
   * Throws {@link BadInputException} with all that is wrong.
   *
   * @param settings each as {@code SYMBOL=VALUE}
   */
  public NewProject(
      Catalogue catalogue, String reference, String from, String to, List<String> settings) {
    this.catalogue = catalogue;
    days = days(from, to);
    try {
      answers = new Answers(catalogue, reference, settings, faults);
    } catch (BadInputException noMethodology) {
      faults.addAll(0, noMethodology.faults());
      throw new BadInputException(faults);
    }
    methodology = answers.methodology();
    ProjectDraft draft = withRows();
    // Binding alone, since the leniency for older projects must not drop a value that was set.
    Project strict = bind(draft);
    strict.faults().forEach(fault -> faults.add(new Fault(Answers.PLACE, fault.message())));
    refuseUnmetRequirements(strict);
    refuseUnusedNames(strict);
    if (!faults.isEmpty()) {
      throw new BadInputException(faults.stream().distinct().toList());
    }
    if (number(strict).isPresent()) {
      addMonths(draft, strict);
    }
    project = Intake.bind(catalogue, methodology, draft.raw());
  }

  public Project project() {
    return project;
  }

  /** Its number as a monitoring period. An estimate has none. */
  public OptionalInt number() {
    return number(project);
  }

  /** The first questions that matter under these answers. */
  public FirstQuestions questions() {
    return new FirstQuestions(project, answers);
  }

  /** What is ready, what is still open, and what to do next. */
  public String text() {
    return new NewProjectText(this, days, answers, withPlaceholder).text();
  }

  /** What is ready, by heading, with no word of commands. */
  public Map<String, List<String>> sections() {
    return new NewProjectText(this, days, answers, withPlaceholder).sections();
  }

  private OptionalInt number(Project bound) {
    return methodology
                .variable(PeriodFigure.NUMBER)
                .map(number -> bound.rows(number.table()).given(number, 0))
                .orElse(null)
            instanceof Double number
        ? OptionalInt.of(number.intValue())
        : OptionalInt.empty();
  }

  /** With a fault in a date, any one day serves to find the faults of the other answers. */
  private Days days(String from, String to) {
    LocalDate first = day("--from", from);
    LocalDate last = day("--to", to);
    if (first != null && last != null) {
      if (!last.isBefore(first) && last.isBefore(first.plusYears(LONGEST_YEARS))) {
        return new Days(first, last);
      }
      faults.add(
          new Fault(
              "--to",
              ("The project starts on " + first + ", so it cannot end on " + last)
                  + ". Give its last day"
                  + (last.isBefore(first) ? "." : ", within " + LONGEST_YEARS + " years.")));
    }
    LocalDate any = first != null ? first : LocalDate.EPOCH;
    return new Days(any, any);
  }

  private @Nullable LocalDate day(String place, String text) {
    try {
      return DateText.parse(text);
    } catch (BadValueException e) {
      faults.add(new Fault(place, e.problem()));
      return null;
    }
  }

  /** Whether a table is wanted may rest on another's rows, so this repeats until none changes. */
  private ProjectDraft withRows() {
    Map<Table, List<Map<String, String>>> rows = Map.of();
    ProjectDraft draft = draft(rows);
    for (int round = 0; round < methodology.tables().size(); round++) {
      var ready = new ReadyRows(answers, draft.years(), new Relevance(bind(draft)));
      if (ready.all().equals(rows)) {
        break;
      }
      rows = ready.all();
      withPlaceholder = ready.withPlaceholder();
      draft = draft(rows);
    }
    return draft;
  }

  private ProjectDraft draft(Map<Table, List<Map<String, String>>> rows) {
    var draft = new ProjectDraft(methodology, answers.title(), days);
    answers
        .values()
        .forEach((variable, value) -> draft.parameters().set(variable, Cell.of(value), ""));
    rows.forEach(
        (table, keys) ->
            keys.forEach(
                row ->
                    draft.row(table, table.keys().stream().map(key -> cell(key, row)).toList())));
    return draft;
  }

  private static Cell cell(Variable key, Map<String, String> row) {
    String text = row.getOrDefault(key.symbol(), "");
    return key.type().whole() ? Cell.of(Integer.parseInt(text)) : Cell.of(text);
  }

  private Project bind(ProjectDraft draft) {
    return Binder.bind(catalogue, methodology, draft.raw());
  }

  /** Only those about a value that was set. Others may fail just because cells are blank. */
  private void refuseUnmetRequirements(Project bound) {
    var evaluation = new Evaluation(bound);
    for (Variable condition : methodology.conditions()) {
      if (condition.role() != Variable.Role.REQUIREMENT) {
        continue;
      }
      Optional<Variable> set =
          condition.condition().stream()
              .flatMap(Term::variables)
              .filter(answers.values()::containsKey)
              .findFirst();
      if (set.isPresent()
          && IntStream.range(0, bound.rows(condition.table()).size())
              .anyMatch(row -> Outcome.FAIL.label().equals(evaluation.value(condition, row)))) {
        faults.add(
            new Fault(
                Answers.PLACE,
                set.get().symbol() + ": " + Words.sentence(condition.description())));
      }
    }
  }

  /** A name must not be dropped in silence, nor bring in a table that the choices rule out. */
  private void refuseUnusedNames(Project bound) {
    var relevance = new Relevance(bound);
    for (Variable key : answers.names().stream().map(Answers.Name::key).distinct().toList()) {
      Table table = key.table();
      String lead = answers.symbolOf(key) + " names rows of " + table;
      Optional<Term> unmet =
          relevance.question(table).filter(one -> !relevance.mayMatter(one)).map(Question::when);
      if (unmet.isPresent()) {
        faults.add(
            new Fault(
                Answers.PLACE,
                lead + ", which is used only when " + TermText.of(unmet.get()) + "."));
      } else if (bound.rows(table).size() == 0 && bound.rows(table).isComplete()) {
        faults.add(
            new Fault(
                Answers.PLACE,
                (lead + ", whose rows go by " + String.join(", ", table.keyNames()))
                    + ". Name the others too."));
      }
    }
  }

  private void addMonths(ProjectDraft draft, Project bound) {
    for (Table table : MonthlyInputs.offeredTables(methodology)) {
      Map<Variable, String> units = new LinkedHashMap<>();
      MonthlyInputs.offered(methodology, table).forEach(column -> units.put(column, ""));
      if (bound.rows(table).size() > 0) {
        draft.addMonths(table, units);
      }
    }
  }
}
