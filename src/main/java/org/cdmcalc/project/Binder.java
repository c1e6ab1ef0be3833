package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.months.LogTable;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.Months;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** Binds a project's files to the methodology that they name. */
public final class Binder {
  /**
   * What is left unread as the user's own, as it was in release 0.1.0.
   *
   * @param names each variable whose name is, with the fault that it has if it is read
   * @param whyNoMonths the reason that the monthly tables are, or empty if they are read
   */
  public record UsersOwn(Map<Variable, Fault> names, String whyNoMonths) {
    public static final UsersOwn NOTHING = new UsersOwn(Map.of(), "");

    /** The strays of a project that was read whole, and its monthly tables if they are meant. */
    public static UsersOwn in(Project whole, boolean months) {
      Map<Variable, Fault> strays = whole.strays();
      String why =
          whole.faults().stream()
              .filter(fault -> !strays.containsValue(fault))
              .findFirst()
              .map(fault -> "could not be computed with it: " + fault.message())
              .orElse("release 0.1.0 did not read it.");
      return new UsersOwn(strays, months ? "the project is complete without it, and " + why : "");
    }
  }

  private final Methodology methodology;
  private final RawProject raw;
  private final BindingMessages findings;

  private final Names names;
  private final MonthlySheets monthly;

  private Binder(
      Catalogue catalogue,
      Methodology methodology,
      RawProject raw,
      MonthlySheets monthly,
      BindingMessages findings,
      Map<Variable, Fault> leftOut) {
    this.monthly = monthly;
    this.methodology = methodology;
    this.raw = raw;

    this.names = new Names(catalogue, methodology, raw.identity(), findings, leftOut);
    this.findings = findings;
  }

  /** Faults in values do not throw: they are kept in the project for the engine to report. */
  public static Project bind(Catalogue catalogue, RawProject raw, UsersOwn usersOwn) {
    Methodology methodology = raw.identity().methodology(catalogue);
    Header own = methodology.provenance().header();
    var findings = new BindingMessages();
    if (!raw.identity().namesVersionOf(own)) {
      findings.remark(
          catalogue.later(own).isEmpty()
              ? "No version was given, so the newest is used: " + own.label() + "."
              : "No version was given, so " + own.label() + " is used.");
    }
    return bind(raw.identity().withTools(catalogue), methodology, raw, usersOwn, findings);
  }

  /** Binds to this methodology, whichever the files name. */
  public static Project bind(Catalogue catalogue, Methodology methodology, RawProject raw) {
    return bind(catalogue, methodology, raw, UsersOwn.NOTHING);
  }

  public static Project bind(
      Catalogue catalogue, Methodology methodology, RawProject raw, UsersOwn usersOwn) {
    return bind(catalogue, methodology, raw, usersOwn, new BindingMessages());
  }

  private static Project bind(
      Catalogue catalogue,
      Methodology methodology,
      RawProject raw,
      UsersOwn usersOwn,
      BindingMessages findings) {
    findings.warnings().addAll(raw.warnings());
    List<String> ownFiles = methodology.provenance().ownFiles();
    if (!ownFiles.isEmpty()) {
      findings.warn(
          "own_catalogue",
          "These catalogue files are your own, not cdmcalc's: "
              + String.join(", ", ownFiles)
              + ".");
    }
    for (Header used : methodology.provenance().documents()) {
      String parameter = used.id().equals(methodology.id()) ? "version" : used.versionParameter();
      catalogue
          .later(used)
          .ifPresent(later -> findings.remarks().add(superseded(used, later, parameter)));
      catalogue.lacking(used).ifPresent(findings.remarks()::add);
    }
    String why = usersOwn.whyNoMonths();
    var monthly = new MonthlySheets(raw, methodology, why.isEmpty());
    for (MonthlySheets.Found sheet : monthly.unread()) {
      String ours = monthly.name(sheet.table());
      Message unread =
          Message.of(
              Words.quote(sheet.source().name())
                  + " is taken as your own, and was not read, because "
                  + (why.isEmpty() ? "the project has " + ours + " for its months." : why));
      findings.warn(
          new Warning(
              "unknown_table",
              why.isEmpty()
                  ? unread
                  : unread
                      .plus(Message.of(" Its months count in no figure."))
                      .plusAdvice(" To have it read, call it " + ours + ".")));
    }
    return new Binder(catalogue, methodology, raw, monthly, findings, usersOwn.names()).project();
  }

  private static Remark superseded(Header used, Header later, String parameter) {
    String advice =
        (": the catalogue also has " + later.label())
            + (". To use it, set " + parameter + " to " + later.version())
            + ". To see what changed, run: cdmcalc diff "
            + (used.id() + "@" + used.version() + " " + later.id() + "@" + later.version());
    return new Remark(Message.of(used.label() + " is superseded").plusAdvice(advice), used.id());
  }

  static Project blank(Methodology methodology) {
    var parameters =
        new RawTable(
            "",
            List.of(),
            List.of(new RawTable.Row(List.of(), () -> "", column -> "")),
            DecimalMark.POINT);
    var raw = new RawProject("", parameters, List.of(), List.of());
    return new Binder(
            Catalogue.builtIn(),
            methodology,
            raw,
            new MonthlySheets(raw, methodology),
            new BindingMessages(),
            Map.of())
        .project();
  }

  private Project project() {
    Map<Table, RawTable> tables = new HashMap<>();
    Set<Table> unreadable = new HashSet<>();
    List<Rows> bound = new ArrayList<>();
    var values = new ColumnBinder(methodology, table -> bound.get(table.id()), findings);
    var eachYear =
        new EachYearBinder(values, names.reviewed(methodology.parameters(), raw.parameters()));
    RawTable list = eachYear.otherParameters();
    list.remarks().forEach(findings::remark);
    findings.warnings().addAll(list.warnings());
    tables.put(methodology.parameters(), list);
    names
        .tables(
            raw.tables().stream()
                .filter(source -> !LogTable.isAboutLogs(source) && !monthly.includes(source))
                .filter(source -> !Explanations.isNamed(source.name(), methodology))
                .toList())
        .forEach(
            (table, source) -> {
              try {
                tables.put(table, names.reviewed(table, source.read(table.keyNames())));
              } catch (BadInputException e) {
                findings.faults().addAll(e.faults());
                unreadable.add(table);
              }
            });
    Function<Table, RawTable> rawOf =
        table ->
            tables.getOrDefault(
                table, new RawTable(raw.place(), List.of(), List.of(), DecimalMark.POINT));
    var keys = new RowBinder(rawOf, unreadable, table -> bound.get(table.id()), findings);
    Names.Columns parameters = names.columns(methodology.parameters(), list);
    for (Table table : methodology.tables()) {
      Rows rows = keys.rows(table);
      bound.add(rows);
      values.fill(
          rows,
          rawOf.apply(table),
          table.isParameters() ? parameters : names.columns(table, rawOf.apply(table)),
          () -> eachYear.fillFuelBasis(table));
      if (table.isYears()) {
        values.fillEveryYear(rows, list, parameters);
      }
    }
    Months months = new MonthBinder(values, monthly).bind(raw, names);
    eachYear.fillRest();
    return new Project(
        methodology,
        raw.place(),
        raw.identity().title(),
        bound,
        months,
        Explanations.read(
            raw, methodology, findings.faults(), findings.warnings(), findings.remarks()),
        findings);
  }
}
