package org.cdmcalc.project.warnings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The table in which a project of any methodology answers its warnings.
 *
 * @param extraColumns the user's further columns, which are only kept
 * @param nameIsTaken whether the project has something else under this table's name
 */
public record Explanations(List<Entry> entries, List<String> extraColumns, boolean nameIsTaken) {
  public static final String TABLE = "explanations";
  public static final String WARNING = "warning";
  public static final String YEAR = "year";
  public static final String EXPLANATION = "explanation";
  public static final List<String> COLUMNS = List.of(WARNING, YEAR, EXPLANATION);

  /** A sheet whose header lacks one of these is the user's own. */
  public static final List<String> MARKS = List.of(WARNING, EXPLANATION);

  private static final Explanations NONE = new Explanations(List.of(), List.of(), false);
  private static final Explanations NAME_TAKEN = new Explanations(List.of(), List.of(), true);

  /**
   * One row.
   *
   * @param year null for every year
   * @param text may be empty, and then it answers nothing
   */
  public record Entry(String id, @Nullable Integer year, String text, List<Cell> extras) {
    public boolean answers(String warningId, @Nullable Integer warningYear) {
      return !text.isEmpty()
          && Words.fold(id).equals(Words.fold(warningId))
          && (year == null || year.equals(warningYear));
    }
  }

  /** Whether this name means the table. A methodology's own table of that name comes first. */
  public static boolean isNamed(String name, Methodology methodology) {
    return Words.fold(name).equals(TABLE) && !isDeclaredBy(methodology);
  }

  /** Adds what there is to say to the three lists. */
  public static Explanations read(
      RawProject project,
      Methodology methodology,
      List<Fault> faults,
      List<Warning> warnings,
      List<Remark> remarks) {
    List<RawProject.TableSource> sources =
        project.tables().stream().filter(source -> isNamed(source.name(), methodology)).toList();
    if (sources.isEmpty()) {
      return isDeclaredBy(methodology) ? NAME_TAKEN : NONE;
    }
    if (sources.size() > 1) {
      faults.add(new Fault(sources.get(1).place(), "The table " + TABLE + " is given twice."));
    }
    Optional<RawTable> table = withOurHeader(sources.get(0));
    if (table.isEmpty()) {
      // No warning, since the user would have no sheet on which to answer it.
      remarks.add(
          Remark.of(
              Words.quote(sources.get(0).name())
                  + " was not read, since it has no columns named warning and explanation."));
      return NAME_TAKEN;
    }
    warnings.addAll(table.get().warnings());
    warnings.addAll(table.get().staleIn(column -> true));
    return of(table.get(), faults);
  }

  /** The text of all rows that answer a warning, or empty. */
  public String answer(String id, @Nullable Integer year) {
    return entries.stream()
        .filter(entry -> entry.answers(id, year))
        .map(entry -> Words.tidy(entry.text))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /**
   * A sentence for each row that answers nothing.
   *
   * @param unknownIds for the rows whose id is neither raised nor a warning of the methodology
   */
  public record Unused(List<String> unknownIds, List<String> others) {}

  /** The rows that answer none of these warnings. */
  public Unused unused(List<Warning> raised, Methodology methodology) {
    List<String> known =
        Stream.concat(
                raised.stream().map(Warning::id),
                methodology.conditions().stream()
                    .filter(condition -> condition.role() == Variable.Role.WARNING)
                    .map(Variable::symbol))
            .distinct()
            .toList();
    var unused = new Unused(new ArrayList<>(), new ArrayList<>());
    for (Entry entry : entries) {
      List<Warning> same =
          raised.stream().filter(warning -> warning.id().equalsIgnoreCase(entry.id)).toList();
      if (same.stream().anyMatch(warning -> entry.answers(warning.id(), warning.year()))) {
        continue;
      }
      boolean unknownId = known.stream().noneMatch(entry.id::equalsIgnoreCase);
      String why;
      if (unknownId) {
        why =
            methodology.conditions().stream()
                    .anyMatch(check -> check.symbol().equalsIgnoreCase(entry.id))
                ? "That is a check, and only a warning can be explained."
                : "This result has no warning with that id." + NearMiss.hint(entry.id, known);
      } else if (entry.text.isEmpty()) {
        why = "Its text is blank.";
      } else if (same.stream().anyMatch(warning -> warning.year() == null)) {
        why = "That warning has no year, so leave the year blank.";
      } else {
        why = "This result does not have that warning" + (same.isEmpty() ? "." : " in that year.");
      }
      (unknownId ? unused.unknownIds : unused.others)
          .add(
              "The explanation of "
                  + Words.quote(entry.id)
                  + (entry.year == null ? "" : " for " + entry.year)
                  + " answers nothing. "
                  + why);
    }
    return unused;
  }

  private static boolean isDeclaredBy(Methodology methodology) {
    return methodology.tables().stream().anyMatch(table -> Words.fold(table.name()).equals(TABLE));
  }

  private static Optional<RawTable> withOurHeader(RawProject.TableSource source) {
    try {
      return Optional.of(source.read(MARKS))
          .filter(
              table ->
                  table.rows().isEmpty()
                      || MARKS.stream().allMatch(mark -> column(table, mark) >= 0));
    } catch (BadInputException noHeader) {
      return Optional.empty();
    }
  }

  private static Explanations of(RawTable table, List<Fault> faults) {
    List<Integer> own = COLUMNS.stream().map(name -> column(table, name)).toList();
    List<Integer> extras = new ArrayList<>();
    for (int column = 0; column < table.headings().size(); column++) {
      RawTable.Heading heading = table.headings().get(column);
      if (own.contains(column)) {
        continue;
      }
      int at = column;
      if (heading.name().isEmpty()) {
        table.rows().stream()
            .filter(row -> !row.cell(at).isBlank())
            .findFirst()
            .ifPresent(
                row ->
                    faults.add(
                        new Fault(
                            row.cellPlace().apply(at),
                            "This value is in a column without a name. Name the column, or move the"
                                + " value. In a CSV file, put quotes around text that has a"
                                + " comma.")));
      } else if (COLUMNS.contains(Words.fold(heading.name()))) {
        faults.add(new Fault(heading.place(), "This column is given twice."));
      } else if (column(table, YEAR) < 0
          && NearMiss.of(heading.name(), List.of(YEAR)).isPresent()) {
        // Without its year, a row would answer for every year.
        faults.add(
            new Fault(
                heading.place(),
                "Unknown name " + Words.quote(heading.name()) + ". Did you mean year?"));
      } else {
        extras.add(column);
      }
    }
    List<Entry> entries = new ArrayList<>();
    for (RawTable.Row row : table.rows()) {
      Faults.collect(faults, () -> entry(table, row, extras).ifPresent(entries::add));
    }
    return new Explanations(
        entries,
        extras.stream().map(column -> table.headings().get(column).name()).toList(),
        false);
  }

  private static Optional<Entry> entry(RawTable table, RawTable.Row row, List<Integer> extras) {
    if (row.cells().stream().allMatch(Cell::isBlank)) {
      return Optional.empty();
    }
    String id = cell(table, row, WARNING).shown();
    if (id.isEmpty()) {
      throw new BadInputException(
          row.cellPlace().apply(column(table, WARNING)),
          "Give the id of the warning that this row explains. cdmcalc run shows it before each"
              + " warning.");
    }
    String year = cell(table, row, YEAR).shown();
    if (!year.matches("(\\d{1,4})?")) {
      throw new BadInputException(
          row.cellPlace().apply(column(table, YEAR)),
          Words.quote(year)
              + " is not a year. Give one year in each row, or leave it blank for every year.");
    }
    Cell text = cell(table, row, EXPLANATION);
    return Optional.of(
        new Entry(
            id,
            year.isEmpty() ? null : Integer.valueOf(year),
            text.kind() == Cell.Kind.TEXT ? text.text() : text.shown(),
            extras.stream().map(row::cell).toList()));
  }

  private static Cell cell(RawTable table, RawTable.Row row, String name) {
    int column = column(table, name);
    Cell cell = column < 0 ? Cell.BLANK : row.cell(column);
    if (cell.kind() == Cell.Kind.UNUSABLE) {
      throw new BadInputException(row.cellPlace().apply(column), cell.text());
    }
    return cell;
  }

  private static int column(RawTable table, String name) {
    return table.columnsNamed(name).findFirst().orElse(-1);
  }
}
