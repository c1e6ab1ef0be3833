package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.read.ColumnReview;
import org.cdmcalc.project.read.ProjectIdentity;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.project.read.RowSource;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Matches the names in a user's files to tables and variables, and judges those that match none.
 */
final class Names {
  private static final Set<String> FREE_TEXT =
      Set.of(
          "source",
          "sources",
          "note",
          "notes",
          "comment",
          "comments",
          "description",
          "remark",
          "remarks");
  private static final List<String> IDENTITY = List.of("methodology", "version", "project");

  /**
   * A table's columns, by position in the file: those that hold a variable, and those only kept.
   *
   * @param misnamed the added variables that a kept column may be meant for
   */
  record Columns(Map<Integer, Variable> variables, List<Integer> extras, List<Variable> misnamed) {}

  private final Methodology methodology;
  private final Catalogue catalogue;
  private final ProjectIdentity identity;
  private final BindingMessages findings;

  /** What is taken for the user's own, with the fault that it would have as a variable. */
  private final Map<Variable, Fault> leftOut;

  private @Nullable List<Methodology> variants;

  Names(
      Catalogue catalogue,
      Methodology methodology,
      ProjectIdentity identity,
      BindingMessages findings,
      Map<Variable, Fault> leftOut) {
    this.leftOut = leftOut;
    this.identity = identity;
    this.methodology = methodology;
    this.catalogue = catalogue;
    this.findings = findings;
  }

  Map<Table, RawProject.TableSource> tables(List<RawProject.TableSource> sources) {
    Map<Table, RawProject.TableSource> matched = new LinkedHashMap<>();
    List<RawProject.TableSource> unknown = new ArrayList<>();
    for (RawProject.TableSource source : sources) {
      Optional<Table> table = table(methodology, source.name());
      if (table.isEmpty()) {
        if (!source.name().startsWith(SheetNames.KEPT_ASIDE)) {
          unknown.add(source);
        }
      } else if (isUsersOwn(source, table.get())) {
        findings.warn(
            "unknown_table",
            (Words.quote(source.name()) + " has no header with ")
                + (String.join(", ", table.get().keyNames())
                    + " and an input, so it is taken as your own,")
                + (" and was not read as the table " + table.get() + "."));
      } else if (matched.putIfAbsent(table.get(), source) != null) {
        findings.fault(source.place(), "The table " + table.get() + " is given twice.");
      }
    }
    List<String> absent =
        methodology.usedTables().stream()
            .filter(table -> table.kind() == Table.Kind.LISTED && !matched.containsKey(table))
            .map(Table::name)
            .toList();
    Set<String> feeding = feeding(matched.values(), unknown);
    for (RawProject.TableSource source : unknown) {
      if (variants().stream().noneMatch(version -> table(version, source.name()).isPresent())) {
        Optional<String> meant = NearMiss.of(source.name(), absent);
        String name = Words.quote(source.name());
        if (meant.filter(table -> isSurelyMeant(methodology, table)).isPresent()) {
          findings.fault(
              source.place(), "Unknown table " + name + ". Did you mean " + meant.get() + "?");
        } else if (feeding.contains(Words.fold(source.name()))) {
          findings.remark("The sheet " + name + " counts only through the formulas that read it.");
        } else {
          passOver(source);
        }
      } else {
        warnIfNotPicked(
            "unknown_table",
            "The table " + Words.quote(source.name()),
            version -> table(version, source.name()).isPresent());
      }
    }
    return matched;
  }

  /** Nearly every workbook has sheets of the user's own, so only a look-alike is warned of. */
  private void passOver(RawProject.TableSource source) {
    String unread =
        Words.quote(source.name())
            + (" is not a table of " + methodology.label() + ", and was not read.");
    List<String> names =
        new ArrayList<>(List.of(Explanations.TABLE, LogEntry.TABLE, LogMonth.TABLE));
    methodology.usedTables().forEach(table -> names.add(table.name()));
    String hint = NearMiss.hint(source.name(), names);
    Optional<Stream<List<String>>> rows = source.firstRows();
    if (!hint.isEmpty() || rows.isEmpty()) {
      findings.warn(new Warning("unknown_table", Message.of(unread).plusAdvice(hint)));
      return;
    }
    rows.get()
        .flatMap(row -> methodology.usedTables().stream().filter(table -> isHeader(row, table)))
        .findFirst()
        .ifPresentOrElse(
            table -> findings.warn("unknown_table", unread + " It has columns of " + table + "."),
            () -> findings.remark(unread));
  }

  /** Whether a row names the table's keys and one of its inputs, or two of its inputs. */
  private boolean isHeader(List<String> row, Table table) {
    Set<String> names = new HashSet<>();
    row.forEach(text -> names.add(Words.fold(text).replaceFirst("\\s*[(\\[].*", "")));
    if (table.isParameters()) {
      return names.containsAll(List.of("symbol", "value"));
    }
    Predicate<Variable> named = variable -> names.contains(Words.fold(variable.symbol()));
    long inputs =
        methodology.inputs(table).stream()
            .filter(named)
            .filter(
                input ->
                    input.role() != Variable.Role.KEY && !methodology.results().contains(input))
            .count();
    return inputs >= (table.keys().stream().allMatch(named) ? 1 : 2);
  }

  /**
   * A sheet may be older than the table whose name it has. With several of that table's columns, it
   * is the table, and its lack of a key is a fault.
   */
  private boolean isUsersOwn(RawProject.TableSource source, Table table) {
    return methodology.isAdded(table.name())
        && source.firstRows().stream().flatMap(rows -> rows).noneMatch(row -> isHeader(row, table))
        && !hasSeveralColumns(source, table);
  }

  private boolean hasSeveralColumns(RawProject.TableSource source, Table table) {
    try {
      RawTable read = reviewed(table, source.read(table.keyNames()));
      long known =
          read.headings().stream()
              .filter(heading -> variable(table, heading.name()).isPresent())
              .count();
      return known > 1 || (read.rows().isEmpty() && source.firstRows().isEmpty());
    } catch (BadInputException noHeader) {
      return false;
    }
  }

  /** A project that release 0.1.0 could read may use a later name for something of its own. */
  private static boolean isSurelyMeant(Methodology methodology, String name) {
    return methodology.provenance().documents().stream().anyMatch(Header::onlyWhenNamed)
        || !methodology.isAdded(name);
  }

  /**
   * Whether an older project may have the name. It cannot be in a table that is surely a later one.
   */
  static boolean mayBeStray(Methodology methodology, Variable variable) {
    return !isSurelyMeant(methodology, variable.symbol())
        && !methodology.isAdded(variable.table().name());
  }

  /**
   * The folded names of the tables, and of the sheets that their formulas read, directly or not.
   */
  private static Set<String> feeding(
      Collection<RawProject.TableSource> tables, List<RawProject.TableSource> others) {
    Set<String> names = new HashSet<>(Set.of(Table.PARAMETERS));
    tables.forEach(table -> names.add(Words.fold(table.name())));
    for (int known = 0; known < names.size(); ) {
      known = names.size();
      for (RawProject.TableSource other : others) {
        if (other.readBy().stream().map(Words::fold).anyMatch(names::contains)) {
          names.add(Words.fold(other.name()));
        }
      }
    }
    return names;
  }

  /** The table with the units, merges and doubts that the file has for its variables dealt with. */
  RawTable reviewed(Table table, RawTable raw) {
    // A column such as "ER t" is the user's own working, and must not overrule the equations.
    return ColumnReview.of(
        raw,
        name ->
            given(table, name)
                .or(
                    () ->
                        EachYear.named(methodology, name).stream()
                            .filter(once -> table.isParameters())
                            .findFirst())
                .filter(variable -> !leftOut.containsKey(variable))
                .filter(
                    variable ->
                        !methodology.results().contains(variable)
                            || raw.columnsNamed(name).findAny().isPresent()));
  }

  /** A yearly value among the parameters holds for every year. */
  private Optional<Variable> given(Table table, String name) {
    return variable(table, name)
        .or(
            () ->
                methodology
                    .years()
                    .filter(years -> table.isParameters())
                    .flatMap(years -> variable(years, name))
                    .filter(yearly -> yearly.role() != Variable.Role.KEY));
  }

  Columns columns(Table table, RawTable raw) {
    Map<Integer, Variable> matched = new LinkedHashMap<>();
    List<Integer> extras = new ArrayList<>();
    List<Integer> strays = new ArrayList<>();
    Set<Variable> given = new HashSet<>();
    for (int column = 0; column < raw.headings().size(); column++) {
      String name = raw.headings().get(column).name();
      int index = column;
      boolean filled = raw.rows().stream().anyMatch(row -> !row.cell(index).isBlank());
      Optional<Variable> variable = filled ? given(table, name) : variable(table, name);
      Optional<Fault> why = variable.map(leftOut::get);
      if (filled && why.isPresent()) {
        strays.add(column);
        warnOfStray(table, name, why.get());
      } else if (variable.isPresent()) {
        matched.put(column, variable.get());
        if (filled) {
          given.add(variable.get());
          if (!methodology.uses(variable.get()) && !inAnyVersion(table, name)) {
            findings.warn(
                "unused_input",
                name
                    + " in "
                    + table
                    + " plays no part in "
                    + methodology.label()
                    + ", and was not used.");
          }
        }
      } else if (filled && !(table.isParameters() && isIdentity(name))) {
        extras.add(column);
      }
    }
    List<Variable> misnamed = new ArrayList<>();
    extras.forEach(column -> judge(table, raw, column, given, misnamed));
    return new Columns(
        matched, Stream.concat(extras.stream(), strays.stream()).sorted().toList(), misnamed);
  }

  private void warnOfStray(Table table, String name, Fault why) {
    findings.warn(
        "unknown_name",
        (Words.quote(name) + " in " + table + " was not used, because it cannot be read as the")
            + (" input of that name. " + why.message()),
        "Correct it, or give it another name if it is your own.");
  }

  private boolean isIdentity(String name) {
    return IDENTITY.contains(Words.fold(name))
        || methodology.provenance().pickedBy(name).isPresent();
  }

  private void judge(
      Table table, RawTable raw, int column, Set<Variable> given, List<Variable> misnamed) {
    RawTable.Heading heading = raw.headings().get(column);
    String name = heading.name();
    if (FREE_TEXT.contains(Words.fold(name))
        || (!table.isParameters()
            && RowSource.ownerOf(name).flatMap(of -> variable(table, of)).isPresent())) {
      return;
    }
    if (inAnyVersion(table, name)) {
      warnIfNotPicked(
          "unknown_name",
          Words.quote(name) + " in " + table,
          version -> uses(version, table, name));
      return;
    }
    if (name.isEmpty()) {
      RawTable.Row first =
          raw.rows().stream().filter(row -> !row.cell(column).isBlank()).findFirst().orElseThrow();
      findings.fault(
          first.cellPlace().apply(column),
          "This value has no symbol to say what it is. Give it one, or remove it.");
      return;
    }
    List<String> open = new ArrayList<>();
    // The version of a tool that is not used here is no misspelling of another tool's.
    if (table.isParameters() && catalogue.pickedBy(name).isEmpty()) {
      open.add("version");
      methodology.provenance().tools().forEach(tool -> open.add(tool.versionParameter()));
      open.removeIf(word -> raw.columnsNamed(word).findAny().isPresent());
    }
    Stream.concat(table.keys().stream(), methodology.inputs(table).stream())
        .filter(input -> !given.contains(input))
        .map(Variable::symbol)
        .forEach(open::add);
    // A heading such as "TDL (%)" would otherwise be passed over, and a default used in its place.
    Optional<String> meant =
        NearMiss.of(name, open).or(() -> NearMiss.of(name.replaceFirst("\\s*[(\\[].*", ""), open));
    Optional<Variable> parameter =
        variable(methodology.parameters(), name).filter(methodology::uses);
    Optional<String> elsewhere =
        parameter
            .map(Variable::symbol)
            .or(() -> methodology.provenance().pickedBy(name).map(Header::versionParameter));
    String hint =
        elsewhere
            .map(
                symbol ->
                    " "
                        + symbol
                        + " has one value for the whole project. Give it in parameters, not in "
                        + table
                        + ".")
            .or(() -> meant.map(symbol -> " Did you mean " + symbol + "?"))
            .orElse("");
    Optional<Variable> variable =
        elsewhere.isPresent() ? parameter : meant.flatMap(table::variable);
    if (hint.isEmpty() || variable.filter(leftOut::containsKey).isPresent()) {
      String unused =
          Words.quote(name) + " in " + table + " is not an input of " + methodology.label();
      findings.warn(
          new Warning("unknown_name", Message.of(unused + ", and was not used.").plusAdvice(hint)));
      return;
    }
    String message =
        elsewhere.isPresent() ? hint.strip() : "Unknown name " + Words.quote(name) + "." + hint;
    if (variable.isEmpty() || !mayBeStray(methodology, variable.get())) {
      findings.fault(heading.place(), message);
    } else {
      findings.fault(methodology, variable.get(), heading.place(), message);
      misnamed.add(variable.get());
    }
  }

  /** The methodology in its other versions, which are linked only if a name asks for them. */
  List<Methodology> variants() {
    if (variants == null) {
      variants = catalogue.variants(methodology);
    }
    return variants;
  }

  private boolean inAnyVersion(Table table, String name) {
    return variants().stream().anyMatch(version -> uses(version, table, name));
  }

  private static boolean uses(Methodology version, Table table, String name) {
    return version
        .table(table.name())
        .flatMap(same -> variable(same, name))
        .filter(version::uses)
        .isPresent();
  }

  /** Who gives what only a later version reads, and names no version, may expect the later one. */
  private void warnIfNotPicked(String id, String what, Predicate<Methodology> reads) {
    List<Header> used = methodology.provenance().documents();
    List<Header> readers =
        variants().stream()
            .filter(reads)
            .flatMap(version -> version.provenance().documents().stream())
            .filter(document -> !used.contains(document))
            .toList();
    if (readers.isEmpty() || !readers.stream().allMatch(Header::onlyWhenNamed)) {
      return;
    }
    Header later = readers.get(0);
    boolean own = later.id().equals(methodology.id());
    if (!(own ? identity.namesVersionOf(later) : identity.picks(later))) {
      findings.warn(
          id,
          (what + " was not used, because only " + later.label() + " reads it."),
          ("To use it, set " + (own ? "version" : later.versionParameter()))
              + (" to " + later.version() + "."));
    }
  }

  private static Optional<Table> table(Methodology methodology, String name) {
    String wanted = SheetNames.identity(name);
    return methodology.tables().stream()
        .filter(table -> !table.isParameters() && SheetNames.identity(table.name()).equals(wanted))
        .findFirst();
  }

  /** Case is ignored, unless that would leave two symbols to choose from. */
  private static Optional<Variable> variable(Table table, String name) {
    Optional<Variable> exact = table.variable(name).filter(found -> !found.role().isCondition());
    if (exact.isPresent()) {
      return exact;
    }
    List<Variable> anyCase = new ArrayList<>();
    for (Variable variable : table.variables()) {
      if (variable.symbol().equalsIgnoreCase(name) && !variable.role().isCondition()) {
        anyCase.add(variable);
      }
    }
    return anyCase.size() == 1 ? Optional.of(anyCase.get(0)) : Optional.empty();
  }
}
