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
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Writes a result's notes: one for each symbol, however many rows it concerns. */
record NoteWriter(Result result) {
  private static final int MOST_LISTED = 6;

  List<Note> notes(List<Verdict> unmet) {
    Project project = result.project();
    List<Note> notes = new ArrayList<>();
    project.warnings().stream()
        .map(Warning::message)
        .distinct()
        .forEach(text -> notes.add(new Note(Note.Kind.WARNING, text)));
    byCondition(unmet).forEach(failed -> notes.add(new Note(Note.Kind.WARNING, notMet(failed))));
    for (Variable variable : project.methodology().variables()) {
      int[] overruled = result.overruledRows(variable);
      if (overruled.length > 0) {
        notes.add(new Note(Note.Kind.GIVEN, values(variable, overruled) + "."));
        givenResult(variable).ifPresent(text -> notes.add(new Note(Note.Kind.WARNING, text)));
      }
      int[] defaulted = result.defaultedRows(variable);
      if (defaulted.length > 0) {
        notes.add(
            new Note(
                Note.Kind.DEFAULT,
                values(variable, defaulted) + ". Source: " + Words.sentence(variable.source())));
      }
    }
    project.remarks().forEach(text -> notes.add(new Note(Note.Kind.REMARK, text)));
    notes.sort(Comparator.comparing(Note::kind));
    return notes;
  }

  /** A catalogue's warning comes once for each year that it concerns, so each can be answered. */
  List<Warning> warnings(List<Verdict> unmet) {
    Project project = result.project();
    List<Warning> warnings = new ArrayList<>(project.warnings());
    for (List<Verdict> failed : byCondition(unmet)) {
      Variable condition = failed.get(0).condition();
      Rows rows = project.rows(condition.table());
      Map<@Nullable Integer, List<Verdict>> byYear = new LinkedHashMap<>();
      failed.forEach(
          verdict ->
              byYear
                  .computeIfAbsent(rows.year(verdict.row()), unused -> new ArrayList<>())
                  .add(verdict));
      byYear.forEach(
          (year, some) ->
              warnings.add(
                  new Warning(condition.symbol(), notMet(some))
                      .inYear(year)
                      .inRow(
                          some.size() > 1 || rows.table().isYears()
                              ? ""
                              : rows.label(some.get(0).row()))));
    }
    for (Variable figure : project.methodology().results()) {
      List<Integer> years =
          Arrays.stream(result.overruledRows(figure))
              .mapToObj(project.rows(figure.table())::year)
              .filter(Objects::nonNull)
              .toList();
      givenResult(figure)
          .ifPresent(text -> warnings.addAll(new Warning("result_given", text).inYears(years)));
    }
    return warnings;
  }

  private static Collection<List<Verdict>> byCondition(List<Verdict> verdicts) {
    return verdicts.stream()
        .collect(Collectors.groupingBy(Verdict::condition, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** One message for all the rows in which one condition fails. */
  private String notMet(List<Verdict> failed) {
    Variable condition = failed.get(0).condition();
    return condition.symbol()
        + " is not met"
        + where(condition.table(), failed.stream().mapToInt(Verdict::row).toArray())
        + ". "
        + (failed.size() == 1 ? failed.get(0).message() : Words.sentence(condition.description()));
  }

  private Optional<String> givenResult(Variable variable) {
    int[] overruled = result.overruledRows(variable);
    return overruled.length > 0
            && result.methodology().results().contains(variable)
            && !variable.isAskedFor()
        ? Optional.of(
            variable.symbol()
                + " was given"
                + where(variable.table(), overruled)
                + ", so it does not follow from the methodology's equations.")
        : Optional.empty();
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
    Rows all = result.project().rows(table);
    if (table.isParameters()) {
      return "";
    }
    if (rows.length == all.size() && rows.length > 1) {
      return table.isYears() ? " (every year)" : " (every row)";
    }
    return " ("
        + Arrays.stream(rows)
            .limit(MOST_LISTED)
            .mapToObj(all::label)
            .collect(Collectors.joining("; "))
        + (rows.length > MOST_LISTED ? " and " + (rows.length - MOST_LISTED) + " more)" : ")");
  }
}
