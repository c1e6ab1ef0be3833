package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.Collection;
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
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.LogTable;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.MonthlyTable;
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
  public static Project bind(Catalogue catalogue, RawProject raw) {
    Methodology methodology = raw.identity().methodology(catalogue);
    Header own = methodology.provenance().header();
    var findings = new BindingMessages();
    if (!raw.identity().namesVersionOf(own)) {
      findings.remark(
          catalogue.later(own).isEmpty()
              ? "No version was given, so the newest is used: " + own.label() + "."
              : "No version was given, so " + own.label() + " is used.");
    }
    return bind(raw.identity().withTools(catalogue), methodology, raw, findings);
  }

  /** Binds to this methodology, whichever the files name. */
  public static Project bind(Catalogue catalogue, Methodology methodology, RawProject raw) {
    return bind(catalogue, methodology, raw, new BindingMessages());
  }

  private static Project bind(
      Catalogue catalogue, Methodology methodology, RawProject raw, BindingMessages findings) {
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
    var monthly = new MonthlySheets(raw, methodology);
    BindingMessages unread = findings.copy();
    monthly
        .unread()
        .forEach(
            sheet ->
                warnOfUnread(
                    sheet,
                    findings,
                    Message.of(
                        "the project has " + monthly.name(sheet.table()) + " for its months.")));
    Project project = bind(catalogue, methodology, raw, monthly, findings);
    if ((project.faults().isEmpty() && !project.months().hasTypedValues())
        || !monthly.mayBeOlder()) {
      return project;
    }
    return project.ifOfFirstRelease(() -> ofFirstRelease(catalogue, raw, project, unread));
  }

  /**
   * Release 0.1.0 read no monthly tables. A faultless one outside a workbook is read all the same,
   * because nothing there shows how old the project is.
   */
  private static Project.Older ofFirstRelease(
      Catalogue catalogue, RawProject raw, Project read, BindingMessages findings) {
    var usersOwn = new MonthlySheets(raw, read.methodology(), false);
    List<Warning> ifRead = new ArrayList<>();
    for (MonthlySheets.Found sheet : usersOwn.unread()) {
      String ours = usersOwn.name(sheet.table());
      warnOfUnread(
          sheet,
          findings,
          read.faults().isEmpty()
              ? Message.of("the project is complete without it, and release 0.1.0 did not read it.")
                  .plusAdvice(" To have it read, call it " + ours + ".")
              : Message.of(
                  "the project is complete without it, and could not be computed with it: "
                      + read.faults().get(0).message()));
      ifRead.add(
          new Warning(
              "monthly_table_read",
              (Words.quote(sheet.source().name())
                      + " was read as monthly data. Release 0.1.0 computed")
                  + " this project without it, so the figures may differ from that release's.",
              ("If it is meant to be read, call it " + ours + ". If not, give it another name.")));
    }
    boolean isRead =
        read.faults().isEmpty()
            && usersOwn.unread().stream().allMatch(sheet -> sheet.source().workbookFormat() == 0);
    Project without = bind(catalogue, read.methodology(), raw, usersOwn, findings);
    return new Project.Older(without, isRead ? ifRead : List.of());
  }

  private static void warnOfUnread(
      MonthlySheets.Found sheet, BindingMessages findings, Message why) {
    findings.warn(
        new Warning(
            "unknown_table",
            Message.of(
                    Words.quote(sheet.source().name())
                        + " is taken as your own, and was not read, because ")
                .plus(why)));
  }

  private static Project bind(
      Catalogue catalogue,
      Methodology methodology,
      RawProject raw,
      MonthlySheets monthly,
      BindingMessages findings) {
    BindingMessages soFar = findings.copy();
    Project project =
        new Binder(catalogue, methodology, raw, monthly, findings, Map.of()).project();
    return findings.strays().isEmpty()
        ? project
        : project.orElse(
            new Binder(catalogue, methodology, raw, monthly, soFar, findings.strays()).project());
  }

  /** The months of its logs that a project has kept. Faults are added to the list. */
  public static List<LogMonth> keptMonths(Catalogue catalogue, RawProject raw, List<Fault> faults) {
    Collection<MonthlyTable> tables = List.of();
    if (raw.tables().stream().anyMatch(source -> MonthlySheets.mayBeOne(source.name()))) {
      Methodology methodology = raw.identity().methodology(catalogue);
      var findings = new BindingMessages();
      var names =
          new Names(
              raw.identity().withTools(catalogue), methodology, raw.identity(), findings, Map.of());
      var monthly = new MonthlySheets(raw, methodology);
      // Such sheets have no log's rows, and their faults must not keep the logs from being read.
      if (!monthly.mayBeOlder()) {
        tables = MonthReader.read(monthly, names, findings).values();
        faults.addAll(findings.faults());
      }
    }
    return LogMonth.allOf(raw, tables, faults);
  }

  /**
   * Whether the project's methodology has the input that a log gives. Only then is the log needed.
   */
  public static boolean needs(Catalogue catalogue, RawProject raw, LogEntry log) {
    return LogTarget.exists(log, raw.identity().methodology(catalogue));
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
