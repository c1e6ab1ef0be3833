package org.cdmcalc.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Writes a result's notes and warnings: one for each symbol, however many rows it concerns.
 *
 * @param unmet the rows in which the catalogue's warnings fail
 * @param ofTheFile warnings about the project's file that took the result to find
 */
record NoteWriter(Result result, List<Verdict> unmet, List<Warning> ofTheFile) {
  private static final int MOST_LISTED = 6;
  private static final int MOST_MESSAGES = 3;
  private static final String UNUSED_EXPLANATION = "explanation_unused";

  List<Note> notes() {
    Project project = result.project();
    List<Note> notes = new ArrayList<>();
    Explanations.Unused unused = unusedExplanations();
    inputWarnings(unused).stream()
        .map(Warning::message)
        .distinct()
        .forEach(text -> notes.add(new Note(Note.Kind.WARNING, text)));
    byCondition(unmet)
        .forEach(failed -> notes.add(new Note(Note.Kind.WARNING, notMet(failed).text())));
    result
        .givenResults()
        .forEach(figure -> notes.add(new Note(Note.Kind.WARNING, wasGiven(figure))));
    for (Variable variable : project.methodology().variables()) {
      int[] overruled = result.overruledRows(variable);
      if (overruled.length > 0) {
        notes.add(new Note(Note.Kind.GIVEN, values(variable, overruled) + "."));
      }
      int[] defaulted = result.defaultedRows(variable);
      if (defaulted.length > 0) {
        notes.add(
            new Note(
                Note.Kind.DEFAULT,
                values(variable, defaulted) + ". Source: " + Words.sentence(variable.source())));
      }
    }
    project.remarks().forEach(remark -> notes.add(new Note(Note.Kind.REMARK, remark.text())));
    unused.others().forEach(text -> notes.add(new Note(Note.Kind.REMARK, text)));
    notes.sort(Comparator.comparing(Note::kind));
    return notes;
  }

  /** Rows in which a check says the same thing share a line. After a few lines, all others do. */
  List<String> checks(Outcome outcome) {
    List<String> lines = new ArrayList<>();
    for (List<Verdict> verdicts :
        byCondition(
            result.checks().stream().filter(check -> check.outcome() == outcome).toList())) {
      Variable check = verdicts.get(0).condition();
      Rows rows = result.project().rows(check.table());
      Map<String, List<String>> labels = new LinkedHashMap<>();
      for (Verdict verdict : verdicts) {
        boolean spelt = labels.size() < MOST_MESSAGES || labels.containsKey(verdict.message());
        String label = rows.label(verdict.row());
        labels
            .computeIfAbsent(
                spelt ? verdict.message() : "Likewise. cdmcalc run --json has the details.",
                unused -> new ArrayList<>())
            .add(label.contains(",") ? "(" + label + ")" : label);
      }
      labels.forEach(
          (message, some) ->
              lines.add(
                  (check.symbol() + " " + Words.list(some, 2 * MOST_LISTED)).strip()
                      + ": "
                      + message));
    }
    return lines;
  }

  WarningList warnings() {
    List<Warning> first = new ArrayList<>(givenResults());
    first.addAll(inputWarnings());
    return WarningList.of(answered(first, this::yearByYear), answered(first, this::byAnswer));
  }

  /** The warnings that no formula of a workbook can give. */
  List<Warning> inputWarnings() {
    return inputWarnings(unusedExplanations());
  }

  private List<Warning> inputWarnings(Explanations.Unused unused) {
    List<Warning> warnings = new ArrayList<>(ofTheFile);
    warnings.addAll(result.project().warnings());
    unused.unknownIds().forEach(text -> warnings.add(new Warning(UNUSED_EXPLANATION, text)));
    return warnings;
  }

  private List<Warning> answered(
      List<Warning> first, Function<List<Verdict>, List<Warning>> ofCondition) {
    List<Warning> warnings = new ArrayList<>(first);
    byCondition(unmet).forEach(failed -> warnings.addAll(ofCondition.apply(failed)));
    return warnings.stream()
        .map(warning -> warning.answered(explanations().answer(warning.id(), warning.year())))
        .toList();
  }

  /** One for each year, so that each can be answered. */
  private List<Warning> yearByYear(List<Verdict> failed) {
    List<Warning> warnings = new ArrayList<>();
    for (List<Verdict> some : byYear(failed)) {
      Verdict first = some.get(0);
      Rows rows = result.project().rows(first.condition().table());
      warnings.add(
          new Warning(first.condition().symbol(), notMet(some))
              .inYear(year(first))
              .inRow(some.size() > 1 || rows.table().isYears() ? "" : rows.label(first.row())));
    }
    return warnings;
  }

  /** The years that have the same answer, or none, share a message. */
  private List<Warning> byAnswer(List<Verdict> failed) {
    String id = failed.get(0).condition().symbol();
    Map<String, List<Verdict>> alike = new LinkedHashMap<>();
    for (List<Verdict> some : byYear(failed)) {
      alike
          .computeIfAbsent(
              explanations().answer(id, year(some.get(0))), unused -> new ArrayList<>())
          .addAll(some);
    }
    return alike.values().stream()
        .flatMap(
            some ->
                new Warning(id, notMetWithExample(some))
                        .inYears(some.stream().map(this::year).filter(Objects::nonNull).toList())
                        .stream())
        .toList();
  }

  private List<Warning> givenResults() {
    List<Warning> warnings = new ArrayList<>();
    for (Variable figure : result.givenResults()) {
      List<Integer> years =
          Arrays.stream(result.overruledRows(figure))
              .mapToObj(result.project().rows(figure.table())::year)
              .filter(Objects::nonNull)
              .toList();
      warnings.addAll(new Warning(Result.GIVEN_WARNING, wasGiven(figure)).inYears(years));
    }
    return warnings;
  }

  private Explanations.Unused unusedExplanations() {
    if (explanations().entries().isEmpty()) {
      return new Explanations.Unused(List.of(), List.of());
    }
    List<Warning> raised = new ArrayList<>(ofTheFile);
    raised.addAll(result.project().warnings());
    raised.addAll(givenResults());
    unmet.stream()
        .map(failed -> new Warning(failed.condition().symbol(), "").inYear(year(failed)))
        .distinct()
        .forEach(raised::add);
    return explanations().unused(raised, result.methodology());
  }

  private Explanations explanations() {
    return result.project().explanations();
  }

  private @Nullable Integer year(Verdict verdict) {
    return result.project().rows(verdict.condition().table()).year(verdict.row());
  }

  private Collection<List<Verdict>> byYear(List<Verdict> verdicts) {
    return verdicts.stream()
        .collect(Groups.by(verdict -> Optional.ofNullable(year(verdict))))
        .values();
  }

  private static Collection<List<Verdict>> byCondition(List<Verdict> verdicts) {
    return verdicts.stream().collect(Groups.by(Verdict::condition)).values();
  }

  /** One message for all the rows in which one condition fails. */
  private Message notMet(List<Verdict> failed) {
    Variable condition = failed.get(0).condition();
    int[] rows = failed.stream().mapToInt(Verdict::row).toArray();
    List<Message> said =
        failed.stream()
            .limit(condition.isGuard() ? rows.length : 1)
            .map(Verdict::words)
            .distinct()
            .toList();
    // A guard's one message for several rows names them itself.
    String named =
        condition.isGuard() && rows.length > 1 && said.size() == 1
            ? ""
            : named(condition.table(), rows);
    return new Message(
            condition.symbol() + " is not met" + where(condition.table(), rows) + ". ",
            named.isEmpty() ? "" : (condition.table().isYears() ? "In " : "For ") + named + ": ")
        .plus(
            failed.size() == 1 || condition.isGuard()
                ? Message.join(" ", said)
                : condition.words().sentence());
  }

  /** Where the message for many rows has no values, those of the first row follow it. */
  private Message notMetWithExample(List<Verdict> failed) {
    Verdict first = failed.get(0);
    Message message = notMet(failed);
    String row = result.project().rows(first.condition().table()).label(first.row());
    return message.text().contains(first.detail().text())
        ? message
        : message.plus(" For " + row + ":").plus(first.detail());
  }

  private String wasGiven(Variable figure) {
    return figure.symbol()
        + " was given"
        + where(figure.table(), result.overruledRows(figure))
        + ", so it does not follow from the methodology's equations.";
  }

  private String values(Variable variable, int[] rows) {
    Map<String, List<Integer>> byValue = new LinkedHashMap<>();
    for (int row : rows) {
      byValue
          .computeIfAbsent(
              Values.readable(
                  Objects.requireNonNullElse(result.value(variable, row), "?"), variable.type()),
              unused -> new ArrayList<>())
          .add(row);
    }
    Table table = variable.table();
    String name =
        variable.symbol() + (table.isYears() || table.isParameters() ? "" : " in " + table);
    return name
        + " = "
        + Words.list(
            byValue.entrySet().stream()
                .map(
                    entry ->
                        entry.getKey()
                            + where(
                                table,
                                entry.getValue().stream().mapToInt(Integer::intValue).toArray()))
                .toList(),
            MOST_LISTED);
  }

  private String where(Table table, int[] rows) {
    return table.isParameters() ? "" : " (" + named(table, rows) + ")";
  }

  private String named(Table table, int[] rows) {
    Rows all = result.project().rows(table);
    if (table.isParameters()) {
      return "";
    }
    if (rows.length == all.size() && rows.length > 1) {
      return table.isYears() ? "every year" : "every row";
    }
    return Arrays.stream(rows)
            .limit(MOST_LISTED)
            .mapToObj(all::label)
            .collect(Collectors.joining("; "))
        + (rows.length > MOST_LISTED ? " and " + (rows.length - MOST_LISTED) + " more" : "");
  }
}
