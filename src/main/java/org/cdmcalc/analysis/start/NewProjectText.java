package org.cdmcalc.analysis.start;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.engine.needs.Need;
import org.cdmcalc.engine.needs.Needs;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** What {@code new} says of the workbook that it wrote. */
record NewProjectText(
    NewProject started, Days days, Answers answers, Set<Variable> withPlaceholder) {
  private static final int NAMES_SHOWN = 6;

  String text() {
    Methodology methodology = answers.methodology();
    OptionalInt number = started.number();
    List<String> open = started.questions().openLines();
    List<String> tools = methodology.provenance().tools().stream().map(Header::label).toList();
    return (methodology.label() + ", ")
        + (number.isPresent() ? "monitoring period " + number.getAsInt() : "estimate")
        + (": " + days.from() + " to " + days.to() + ".\n")
        + (tools.isEmpty() ? "" : "With " + String.join(", ", tools) + ".\n")
        + Terminal.sections(sections())
        + Terminal.section("First questions that are still open", open)
        + Terminal.section("What to do next", steps(!open.isEmpty()));
  }

  Map<String, List<String>> sections() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    sections.put("Rows that are ready, by sheet", rows());
    sections.put("Defaults that follow from a name", defaultsByName());
    sections.put("Answers to look at again", doubtfulAnswers());
    return sections;
  }

  private List<String> rows() {
    Project project = started.project();
    List<String> lines = new ArrayList<>();
    for (Table table : answers.methodology().usedTables()) {
      Rows rows = project.rows(table);
      if (table.kind() == Table.Kind.LISTED && rows.size() > 0) {
        lines.add(
            (table.sheetName() + ": " + count(rows.size()) + ", for ")
                + table.keys().stream()
                    .map(key -> keys(rows, key))
                    .collect(Collectors.joining("; ")));
      }
    }
    project.months().tables().stream()
        .filter(months -> !months.rows().isEmpty())
        .forEach(months -> lines.add(months.name() + ": " + count(months.rows().size())));
    return lines;
  }

  private static String count(int rows) {
    return rows + (rows == 1 ? " row" : " rows");
  }

  private static String keys(Rows rows, Variable key) {
    if (ReadyRows.isYear(key)) {
      return FirstQuestions.years(rows, key, " to ");
    }
    return Words.list(
        IntStream.range(0, rows.size())
            .mapToObj(row -> shown(rows.given(key, row)))
            .distinct()
            .toList(),
        NAMES_SHOWN);
  }

  private static String shown(@Nullable Object value) {
    return value instanceof String text
        ? Words.quote(text)
        : Values.plain(Objects.requireNonNull(value));
  }

  /** A name that a default table knows, as an IPCC fuel's, settles choices that nobody made. */
  private List<String> defaultsByName() {
    Project project = started.project();
    var evaluation = new Evaluation(project);
    Set<String> lines = new LinkedHashSet<>();
    for (Variable key : answers.names().stream().map(Answers.Name::key).distinct().toList()) {
      Rows rows = project.rows(key.table());
      List<Variable> choices =
          answers.methodology().inputs(key.table()).stream()
              .filter(input -> input.type().isText() && restsOn(input, key))
              .toList();
      for (int row = 0; row < rows.size(); row++) {
        List<String> taken = new ArrayList<>();
        for (Variable choice : choices) {
          if (evaluation.value(choice, row) instanceof String value) {
            taken.add(choice.symbol() + " is " + value);
          }
        }
        if (!taken.isEmpty()) {
          lines.add(
              (shown(rows.given(key, row)) + " in " + key.table() + ": ")
                  + (String.join(", and ", taken) + ", unless you type another."));
        }
      }
    }
    return List.copyOf(lines);
  }

  /** Those that already fail a check, and those that nothing reads under the other answers. */
  private List<String> doubtfulAnswers() {
    Project project = started.project();
    var evaluation = new Evaluation(project);
    var needs = new Needs(project);
    List<String> lines = new ArrayList<>();
    answers
        .values()
        .forEach(
            (answer, value) -> {
              String lead = answer.symbol() + " is " + Words.quote(value);
              for (Variable check : answers.methodology().conditions()) {
                if (check.role() == Variable.Role.CHECK
                    && !check.isGuard()
                    && check.condition().stream().flatMap(Term::variables).anyMatch(answer::equals)
                    && IntStream.range(0, project.rows(check.table()).size())
                        .anyMatch(
                            row -> Outcome.FAIL.label().equals(evaluation.value(check, row)))) {
                  lines.add(
                      lead
                          + ", and the check "
                          + check.symbol()
                          + " fails: "
                          + Words.sentence(check.description()));
                }
              }
              if (needs.of(answer) == Need.IRRELEVANT) {
                lines.add(lead + ", but nothing uses it under the other answers.");
              }
            });
    return lines;
  }

  private static boolean restsOn(Variable input, Variable key) {
    return input == key
        || input.formula().stream()
            .flatMap(Term::variables)
            .anyMatch(read -> read.table() == key.table() && restsOn(read, key));
  }

  /** In an estimate, the names of the values that are given once have it too. */
  private List<String> sheetsWith(Variable key) {
    Project project = started.project();
    List<Table> tables =
        answers.methodology().usedTables().stream()
            .filter(table -> table.kind() == Table.Kind.LISTED && project.rows(table).size() > 0)
            .filter(table -> ReadyRows.namesRowsOf(key, table))
            .toList();
    List<String> sheets = new ArrayList<>();
    if (started.number().isEmpty() && tables.stream().anyMatch(Table::liesInYears)) {
      sheets.add(Table.PARAMETERS + " (in the \"each year\" rows)");
    }
    tables.forEach(table -> sheets.add(table.sheetName()));
    project.months().tables().stream()
        .filter(months -> tables.contains(months.table()) && !months.rows().isEmpty())
        .forEach(months -> sheets.add(months.name()));
    return sheets;
  }

  private List<String> steps(boolean anyOpen) {
    List<String> steps = new ArrayList<>();
    if (anyOpen) {
      steps.add(
          "Make the open choices on the sheet parameters, or run new again with --set SYMBOL=VALUE."
              + " Names are best given now, with one --set for each.");
    }
    for (Variable key : withPlaceholder) {
      steps.add(
          (Words.quote(ReadyRows.placeholder(key))
                  + " is a name that you can keep: no figure depends on it.")
              + (" For your own, run new again with --set "
                  + answers.symbolOf(key)
                  + "=NAME before you type.")
              + (" To change it later, do so on the sheets "
                  + Words.list(sheetsWith(key), 12)
                  + ", then run cdmcalc regenerate."));
    }
    steps.add("Open the workbook and fill it in. The Summary follows as you type.");
    steps.add(
        "A blank is never zero. If a row had none, such as a fuel in one year, type 0 as its"
            + " amount and fill in the rest.");
    steps.add(
        "If you add, delete or rename a row, the Summary asks you to run cdmcalc regenerate.");
    return steps;
  }
}
