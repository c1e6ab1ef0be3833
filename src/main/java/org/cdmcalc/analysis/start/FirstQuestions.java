package org.cdmcalc.analysis.start;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.text.Words;

/** The first questions that matter under a project's answers so far, for a form or a terminal. */
public final class FirstQuestions {
  /**
   * One thing to answer.
   *
   * @param symbol under which the answer is set
   * @param fallback what holds if it is not answered, or empty
   * @param answers as they were typed. A key can have many
   */
  record Item(
      String symbol, Variable subject, boolean optional, String fallback, List<String> answers) {
    boolean isKey() {
      return subject.role() == Variable.Role.KEY;
    }

    List<String> choices() {
      return subject.type().is(Type.YES_NO) ? List.of("yes", "no") : subject.type().options();
    }

    String description() {
      return Words.sentence(subject.description())
          + (namesRowsAlone() ? " " + Words.sentence(subject.table().description()) : "");
    }

    /** Then its table's description says what is asked for. */
    private boolean namesRowsAlone() {
      return isKey()
          && subject.table().ownKeys().stream().filter(key -> !ReadyRows.isYear(key)).count() < 2;
    }

    /** For a form, which leads with what is asked for, and leaves out how to fill in a sheet. */
    String label() {
      return Words.sentence(
          namesRowsAlone() ? subject.table().withoutAdvice() : subject.description());
    }

    String kind() {
      if (isKey()) {
        return subject.type().whole() ? "range" : "names";
      }
      return choices().isEmpty() ? subject.type().kind().name().toLowerCase(Locale.ROOT) : "choice";
    }
  }

  private final Project project;
  private final Answers answers;
  private final List<Item> items = new ArrayList<>();

  FirstQuestions(Project project, Answers answers) {
    this.project = project;
    this.answers = answers;
    var relevance = new Relevance(project);
    var evaluation = new Evaluation(project);
    for (Question question : project.methodology().questions()) {
      boolean hasParents =
          question.table().independentParents().stream()
              .allMatch(parent -> project.rows(parent).size() > 0);
      if (hasParents && relevance.matters(question)) {
        question.subjects().forEach(subject -> items.add(item(question, subject, evaluation)));
      }
    }
  }

  private Item item(Question question, Variable subject, Evaluation evaluation) {
    String fallback = "";
    List<String> given = answers.namesOf(subject);
    if (question.parameter() != null) {
      given = Stream.ofNullable(answers.values().get(subject)).toList();
      fallback =
          subject
              .formula()
              .map(term -> evaluation.value(term, subject.type(), subject.table(), 0))
              .map(Values::plain)
              .orElse("");
    } else if (ReadyRows.isYear(subject) && given.isEmpty()) {
      fallback = years(project.rows(question.table()), subject, "..");
    }
    return new Item(
        answers.symbolOf(subject),
        subject,
        question.ifAny() || !fallback.isEmpty(),
        fallback,
        given);
  }

  /** The first and the last year of a table's rows, or its only year, or empty. */
  static String years(Rows rows, Variable key, String between) {
    IntSummaryStatistics years =
        IntStream.range(0, rows.size())
            .map(row -> (int) Objects.requireNonNull(rows.column(key)).number(row))
            .summaryStatistics();
    return years.getCount() == 0
        ? ""
        : years.getMin() + (years.getMax() > years.getMin() ? between + years.getMax() : "");
  }

  /** For the page's form: the questions that matter under the answers so far, answered or not. */
  public String json() {
    Methodology methodology = project.methodology();
    return new JsonObject()
        .with("methodology", methodology.id())
        .with("version", methodology.version())
        .withEach("questions", items, FirstQuestions::json)
        .text();
  }

  private static JsonObject json(Item item) {
    return new JsonObject()
        .with("symbol", item.symbol)
        .with("kind", item.kind())
        .with("description", item.label())
        .withUnlessEmpty(
            "hint",
            item.namesRowsAlone() && item.kind().equals("names")
                ? Words.sentence(item.subject.description())
                : "")
        .withUnlessEmpty("table", item.isKey() ? item.subject.table().name() : "")
        .withUnlessEmpty(
            "unit", item.subject.type().hasUnits() ? item.subject.type().unitLabel() : "")
        .withEach("choices", item.choices(), choice -> choice)
        .withUnlessEmpty("default", item.fallback)
        .with("optional", item.optional)
        .withEach("answers", item.answers, answer -> answer);
  }

  /** A line for each question that has no answer. */
  public List<String> openLines() {
    return items.stream()
        .filter(item -> item.answers.isEmpty())
        .filter(item -> !item.isKey() || item.fallback.isEmpty())
        .map(FirstQuestions::line)
        .toList();
  }

  private static String line(Item item) {
    String lead = item.symbol + (item.optional && item.fallback.isEmpty() ? " (if any): " : ": ");
    return lead
        + item.description()
        + (item.choices().isEmpty() ? "" : " One of: " + Words.list(item.choices(), 8) + ".")
        + (item.fallback.isEmpty() ? "" : " If blank: " + item.fallback + ".");
  }
}
