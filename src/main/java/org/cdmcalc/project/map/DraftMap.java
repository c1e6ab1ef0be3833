package org.cdmcalc.project.map;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Proposes a map from the labels in a workbook. It guesses, so a person must review it. */
public final class DraftMap {
  private final Spreadsheet book;
  private final Set<Variable> proposed = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  private DraftMap(Spreadsheet book) {
    this.book = book;
  }

  /** Looks at the sheets named, or at all if none is. */
  public static String of(Path file, Methodology methodology, List<String> sheets) {
    Spreadsheet book = Spreadsheet.open(file);
    var matcher = new LabelMatcher(methodology);
    List<SheetSurvey> surveys =
        (sheets.isEmpty() ? book.sheets() : sheets)
            .stream()
                .map(
                    name ->
                        book.find(name)
                            .orElseThrow(
                                () ->
                                    new BadInputException(
                                        "", Placement.noSheet(book, name).problem())))
                .map(name -> new SheetSurvey(book.sheet(name), matcher, methodology))
                .filter(survey -> !survey.groups().isEmpty())
                .sorted(
                    Comparator.comparing(
                            (SheetSurvey survey) -> methodology.table(survey.name()).isEmpty())
                        .thenComparing(survey -> -survey.weight()))
                .toList();
    if (surveys.isEmpty()) {
      throw new BadInputException(
          file.toString(),
          "No label here looks like a symbol or a description of "
              + methodology.label()
              + ". Write the map by hand; cdmcalc show lists the symbols.");
    }
    var draft = new DraftMap(book);
    draft.line(MapParser.FIRST_LINE);
    draft.line("methodology " + methodology.id() + " version " + methodology.version());
    draft.line("");
    draft.line("# A DRAFT, guessed from labels. Check every cell and unit, and replace every ?.");
    draft.line("# Lines that start with # are not read.");
    for (SheetSurvey survey : surveys) {
      draft.line("");
      draft.line("sheet '" + survey.name().replace("'", "''") + "'");
      survey.groups().forEach(draft::group);
    }
    draft.notFound(methodology);
    return draft.text.toString();
  }

  /** Saves a draft, but not over a map that may have been reviewed. */
  public static void write(String draft, Path output) {
    if (Files.exists(output)) {
      throw new BadInputException(
          output.toString(), "This file is already there. Choose another name.");
    }
    OutputFiles.write(output, out -> out.write(draft.getBytes(StandardCharsets.UTF_8)));
  }

  private void group(SheetSurvey.Group group) {
    Table table = group.table();
    Map<Variable, List<SheetSurvey.Guess>> byVariable =
        group.guesses().stream()
            .collect(
                Collectors.groupingBy(
                    SheetSurvey.Guess::variable, LinkedHashMap::new, Collectors.toList()));
    // Labels that repeat down a sheet are the rows of a table.
    int repeats =
        table.isParameters()
                || table.isYears()
                || group.guesses().stream().anyMatch(guess -> !guess.cells().isCell())
            ? 1
            : commonest(byVariable.values().stream().map(List::size).toList());
    boolean news =
        byVariable.keySet().stream()
            .anyMatch(
                variable -> variable.role() != Variable.Role.KEY && !proposed.contains(variable));
    String off = news ? "" : "# ";
    line("");
    line(off + "table " + table);
    table.keys().stream()
        .filter(key -> !byVariable.containsKey(key))
        .forEach(
            key ->
                line(
                    off
                        + key.symbol()
                        + " = ?"
                        + (repeats > 1
                            ? "  # one for all " + repeats + " rows, or one for each"
                            : "")));
    byVariable.forEach(
        (variable, guesses) -> {
          boolean key = variable.role() == Variable.Role.KEY;
          boolean fits = repeats == 1 || guesses.size() == repeats || (key && guesses.size() == 1);
          boolean used = news && (key || (fits && proposed.add(variable)));
          int count = fits ? Math.min(repeats, guesses.size()) : key ? 1 : guesses.size();
          line(
              (used ? "" : "# ")
                  + entry(guesses.subList(0, count), guesses.subList(count, guesses.size())));
        });
  }

  private String entry(List<SheetSurvey.Guess> guesses, List<SheetSurvey.Guess> others) {
    SheetSurvey.Guess first = guesses.get(0);
    Variable variable = first.variable();
    boolean result =
        variable.role() == Variable.Role.FORMULA
            && (!variable.isAskedFor() || book.at(first.cells().first()).isFormula());
    String declared = variable.type().unit().toString();
    return (result ? "result " : "")
        + (variable.symbol() + " = " + cells(guesses))
        + (first.unit().isEmpty() ? "" : " in " + first.unit())
        + ("  # " + first.label().cell() + " says " + book.at(first.label()).shown())
        + (first.bySymbol() ? "" : ", which is like its description")
        + (first.unit().isEmpty() && !declared.isEmpty()
            ? "; no unit found, so it is read in " + declared
            : "")
        + (others.isEmpty()
            ? ""
            : "; also found: " + cells(others.subList(0, Math.min(8, others.size()))));
  }

  private static String cells(List<SheetSurvey.Guess> guesses) {
    return guesses.stream()
        .map(guess -> guess.cells().textLike("A1"))
        .collect(Collectors.joining(", "));
  }

  private static int commonest(List<Integer> counts) {
    return Collections.max(
        counts, Comparator.comparing(count -> Collections.frequency(counts, count)));
  }

  private void notFound(Methodology methodology) {
    line("");
    line(
        "# Inputs with no default that were not found. Only those on your project's branches are"
            + " needed.");
    for (Table table : methodology.usedTables()) {
      List<String> lacking =
          methodology.inputs(table).stream()
              .filter(input -> input.formula().isEmpty() && !proposed.contains(input))
              .map(Variable::symbol)
              .toList();
      if (!lacking.isEmpty()) {
        line("#   " + table + ": " + String.join(", ", lacking));
      }
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
