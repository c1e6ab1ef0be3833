package org.cdmcalc.workbook.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.needs.Need;
import org.cdmcalc.engine.needs.Needs;
import org.cdmcalc.project.months.MonthlySheets;

/**
 * The sheets that a workbook is to have although the project has nothing for them.
 *
 * @param all whether it has every one, as a template does
 * @param names as a user's file spells them
 * @param parameters the names in a file that the workbook is to be compared with. It then has just
 *     that file's blank rows for yearly values, which were offered before the file was filled in
 * @param spareCells those of that file
 */
public record OptionalSheets(
    boolean all,
    List<String> names,
    Optional<List<String>> parameters,
    Optional<SpareCells> spareCells) {
  public static final OptionalSheets ALL =
      new OptionalSheets(true, List.of(), Optional.empty(), Optional.empty());
  public static final OptionalSheets NONE = named(List.of());

  public static OptionalSheets named(List<String> names) {
    return new OptionalSheets(false, names, Optional.empty(), Optional.empty());
  }

  /**
   * These, and each table without rows that a project which is not finished needs, or may. Most
   * projects do without a table that is asked for "if any", so that waits until it is surely
   * needed, or nothing else is missing.
   */
  public OptionalSheets andNeededBy(Result result) {
    if (ItemsInUse.isFinished(result)) {
      return this;
    }
    var needs = new Needs(result.project());
    List<Table> waiting =
        result.methodology().questions().stream()
            .filter(
                question ->
                    question.ifAny() && question.parameter() == null && needs.isAnyMissing())
            .map(Question::table)
            .toList();
    Stream<String> needed =
        result.methodology().usedTables().stream()
            .filter(
                table ->
                    table.kind() == Table.Kind.LISTED
                        && needs
                            .of(table)
                            .atLeast(waiting.contains(table) ? Need.NEEDED : Need.MAY_BE_NEEDED))
            .map(Table::name);
    return new OptionalSheets(
        all, Stream.concat(names.stream(), needed).toList(), parameters, spareCells);
  }

  public boolean includes(String sheet) {
    return all || names.stream().anyMatch(name -> MonthlySheets.isNamed(name, sheet));
  }

  boolean includes(Table table, Methodology methodology) {
    return all
        || names.stream()
            .flatMap(name -> SheetRole.table(name, methodology).stream())
            .anyMatch(table::equals);
  }
}
