package org.cdmcalc.project.map;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Proposes a map from the labels in a workbook. It guesses, so a person must review it. */
public final class DraftMap {
  /** Tries a draft on its workbook. */
  @FunctionalInterface
  public interface Trial {
    /** The results that the map's inputs are enough for. It may throw for a faulty map. */
    Set<Variable> computable(MapFile map, Spreadsheet book);
  }

  private final Spreadsheet book;
  private final Predicate<SheetSurvey.Guess> computable;
  private final Set<Variable> proposed = new HashSet<>();
  private final Set<Table> opened = new HashSet<>();
  private final SortedSet<Integer> years = new TreeSet<>();
  private final StringBuilder text = new StringBuilder();
  private boolean lastWasUsed;
  private boolean inDoubt;

  private DraftMap(Spreadsheet book, Predicate<SheetSurvey.Guess> computable) {
    this.book = book;
    this.computable = computable;
  }

  /** Looks at the sheets named, or at all if none is. */
  public static String of(
      Spreadsheet book, String place, Methodology methodology, List<String> sheets, Trial trial) {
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
          place,
          "No label here looks like a symbol or a description of "
              + methodology.label()
              + ". Write the map by hand; cdmcalc show lists the symbols.");
    }
    // A figure that may be given is a result if the other cells are enough to compute it.
    var hopeful = new DraftMap(book, guess -> true);
    String text = hopeful.draft(methodology, surveys);
    if (!hopeful.inDoubt) {
      return text;
    }
    Predicate<SheetSurvey.Guess> computable;
    try {
      Set<Variable> found = trial.computable(MapParser.parse("", text, List.of()), book);
      computable = guess -> found.contains(guess.variable());
    } catch (BadInputException unfinished) {
      computable = guess -> book.at(guess.cells().first()).isFormula();
    }
    return new DraftMap(book, computable).draft(methodology, surveys);
  }

  private String draft(Methodology methodology, List<SheetSurvey> surveys) {
    line(MapParser.FIRST_LINE);
    line("methodology " + methodology.id() + " version " + methodology.version());
    line("");
    line("# A DRAFT, guessed from labels. Check every cell and unit, and replace every ?.");
    line("# Lines that start with # are not read.");

    surveys.forEach(survey -> years.addAll(survey.yearsOfData()));
    Set<Variable> filled =
        surveys.stream()
            .flatMap(survey -> survey.groups().stream())
            .flatMap(group -> group.guesses().stream())
            .filter(this::isFilled)
            .map(SheetSurvey.Guess::variable)
            .collect(Collectors.toSet());
    for (SheetSurvey survey : surveys) {
      // A label with nothing beside it, as in a list of terms, yields to one with a value.
      List<SheetSurvey.Group> groups =
          survey.groups().stream()
              .filter(
                  group ->
                      group.guesses().stream()
                          .anyMatch(guess -> isFilled(guess) || !filled.contains(guess.variable())))
              .toList();
      if (!groups.isEmpty()) {
        line("");
        line("sheet '" + survey.name().replace("'", "''") + "'");
        groups.forEach(group -> group(withinYears(group)));
      }
    }
    if (!years.isEmpty()
        && methodology.years().filter(table -> !opened.contains(table)).isPresent()) {
      line("");
      line("table " + Table.YEARS);
      line(yearsOfData());
    }
    notFound(methodology);
    return text.toString();
  }

  private String yearsOfData() {
    return Table.YEAR_KEY
        + " = "
        + years.stream().map(String::valueOf).collect(Collectors.joining(", "))
        + "  # those of the workbook's tables";
  }

  private boolean isFilled(SheetSurvey.Guess guess) {
    return !book.sheet(guess.cells().sheet()).within(guess.cells()).isEmpty();
  }

  /**
   * Where years run across, figures of years that the workbook has no data for cannot be computed.
   */
  private SheetSurvey.Group withinYears(SheetSurvey.Group group) {
    SheetSurvey.Guess first = group.guesses().get(0);
    if (!first.variable().type().is(Type.YEAR)
        || first.cells().width() == 1
        || group.guesses().stream()
            .anyMatch(guess -> guess.variable().role() == Variable.Role.INPUT)) {
      return group;
    }
    IntSummaryStatistics columns =
        first.cells().cells().stream()
            .filter(at -> years.contains((int) YearLabels.within(book.at(at).value()).number()))
            .mapToInt(Address::column)
            .summaryStatistics();
    return columns.getCount() == 0
        ? group
        : new SheetSurvey.Group(
            group.table(),
            group.guesses().stream()
                .map(guess -> guess.inColumns(columns.getMin(), columns.getMax()))
                .toList(),
            group.lines(),
            group.further());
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
    boolean forEveryYear = isForEveryYear(group);
    boolean news =
        group.further()
            ? lastWasUsed
            : (forEveryYear || !isStray(group))
                && byVariable.keySet().stream()
                    .anyMatch(
                        variable ->
                            variable.role() != Variable.Role.KEY && !proposed.contains(variable));
    lastWasUsed = news;
    if (news) {
      opened.add(table);
    }
    String off = news ? "" : "# ";
    line("");
    line(off + "table " + table);
    group.lines().forEach(line -> line(off + line));
    table.keys().stream()
        .filter(key -> !byVariable.containsKey(key))
        .forEach(
            key ->
                line(
                    forEveryYear
                        ? off + yearsOfData()
                        : off
                            + key.symbol()
                            + " = ?"
                            + (repeats > 1
                                ? "  # one for all " + repeats + " rows, or one for each"
                                : "")));
    byVariable.forEach(
        (variable, guesses) -> {
          boolean key = variable.role() == Variable.Role.KEY;
          boolean fits = repeats == 1 || guesses.size() == repeats || (key && guesses.size() == 1);
          boolean used = news && (key || (fits && (proposed.add(variable) || group.further())));
          int count = fits ? Math.min(repeats, guesses.size()) : key ? 1 : guesses.size();
          line(
              (used ? "" : "# ")
                  + entry(guesses.subList(0, count), guesses.subList(count, guesses.size())));
          guesses.get(0).meanings().forEach(meaning -> line((used ? "" : "# ") + meaning));
        });
  }

  /** Single values with no year, which can hold for each year of the workbook's tables. */
  private boolean isForEveryYear(SheetSurvey.Group group) {
    return group.table().isYears()
        && isKeylessBesideData(group)
        && (years.size() == 1
            || group.guesses().stream()
                .map(SheetSurvey.Guess::variable)
                .allMatch(
                    variable -> variable.role() == Variable.Role.INPUT && !variable.addsUp()));
  }

  /**
   * Beside a table of data, a label with no keys is more likely a note than an input. And names
   * from a column that was only guessed would add rows to a table that is already found.
   */
  private boolean isStray(SheetSurvey.Group group) {
    return isKeylessBesideData(group)
        || (opened.contains(group.table())
            && group.guesses().stream()
                .anyMatch(
                    guess ->
                        guess.variable().role() == Variable.Role.KEY
                            && !guess.bySymbol()
                            && !guess.cells().isCell()));
  }

  private boolean isKeylessBesideData(SheetSurvey.Group group) {
    return !years.isEmpty()
        && group.guesses().stream().allMatch(guess -> guess.cells().isCell())
        && !group.guesses().stream()
            .map(SheetSurvey.Guess::variable)
            .toList()
            .containsAll(group.table().keys());
  }

  private String entry(List<SheetSurvey.Guess> guesses, List<SheetSurvey.Guess> others) {
    SheetSurvey.Guess first = guesses.get(0);
    Variable variable = first.variable();
    Content content = book.at(first.cells().first());
    boolean either =
        variable.role() == Variable.Role.FORMULA && variable.isAskedFor() && content.isNumber();
    inDoubt |= either;
    boolean result =
        either
            ? computable.test(first)
            : variable.role() == Variable.Role.FORMULA
                && (!variable.isAskedFor() || content.isFormula());
    String declared = variable.type().unit().toString();
    // With "in %", an efficiency of 0.85 would be read as 0.85%, and nothing would ask about it.
    boolean mayBeFraction =
        CellUnits.isPercent(first.unit())
            && content.value().kind() == Cell.Kind.NUMBER
            && !CellUnits.hasAboveOne(book, first.cells());
    return (result ? "result " : "")
        + (variable.symbol() + " = " + cells(guesses))
        + (first.unit().isEmpty() || mayBeFraction ? "" : " in " + first.unit())
        + ("  # " + first.label().cell() + " says " + book.at(first.label()).shown())
        + (first.bySymbol() ? "" : ", which is like its description")
        + (first.unit().isEmpty() && !declared.isEmpty()
            ? "; no unit found, so it is read in " + declared
            : "")
        + (mayBeFraction ? "; no number is above 1, so write \"in %\" or \"in fraction\"" : "")
        + (first.text().startsWith("sum of")
            ? "; rows with the same keys are added up, so none may be a total"
            : "")
        + (either && !result ? "; it is taken as given, and not audited" : "")
        + (others.isEmpty()
            ? ""
            : "; also found: " + cells(others.subList(0, Math.min(8, others.size()))));
  }

  private static String cells(List<SheetSurvey.Guess> guesses) {
    return guesses.stream().map(SheetSurvey.Guess::text).collect(Collectors.joining(", "));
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
