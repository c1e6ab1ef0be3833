package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Dependencies;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.jspecify.annotations.Nullable;

/** The differences between two methodologies, in meaning and in wording. */
final class CatalogueChanges {
  /** What makes the same column's change in several tables one change. */
  private record Likeness(
      Change.Kind kind,
      String subject,
      String symbol,
      String description,
      List<Change.Detail> details) {}

  private final Pairing pairing;
  private final Aspects aspects;
  private final Dependencies earlier;
  private final Dependencies later;
  private final Map<Change, List<Variable>> meaning = new LinkedHashMap<>();
  private final List<Change> wording = new ArrayList<>();
  private final Map<Variable, Change> computing = new HashMap<>();
  private final Map<Variable, Change> clamps = new HashMap<>();
  private final Map<Variable, Set<Variable>> resting = new HashMap<>();

  CatalogueChanges(Methodology before, Methodology after) {
    pairing = new Pairing(before, after);
    aspects = new Aspects(pairing);
    earlier = new Dependencies(before);
    later = new Dependencies(after);
    compareDocuments(before, after);
    compareTables(before, after);
    compareVariables(before, after);
    compareDefaultTables(before, after);
  }

  Pairing pairing() {
    return pairing;
  }

  /** What rests on these variables on either side. */
  List<String> affected(Collection<Variable> variables) {
    List<Variable> twins =
        variables.stream().map(variable -> pairing.counterpart(variable).orElse(variable)).toList();
    return Stream.concat(later.affected(variables).stream(), earlier.affected(twins).stream())
        .distinct()
        .toList();
  }

  Dependencies later() {
    return later;
  }

  List<Change> changes() {
    return meaning.keySet().stream().sorted(Comparator.comparing(Change::kind)).toList();
  }

  Dependencies earlier() {
    return earlier;
  }

  /** The variables that a change is of: the earlier side's if it removes them. */
  List<Variable> variables(Change change) {
    return meaning.getOrDefault(change, List.of());
  }

  List<Change> wording() {
    return List.copyOf(wording);
  }

  /** For each later variable that can come to another value, the change that is the cause. */
  Map<Variable, Change> computing() {
    return computing;
  }

  /** The change that puts a floor or a cap on a later variable, or takes one off. */
  Optional<Change> clampOf(Variable variable) {
    return Optional.ofNullable(clamps.get(variable));
  }

  /** For an added or a removed variable, the nearest changed formulas that bring it into play. */
  List<String> countedIn(Change change) {
    boolean removed = change.kind() == Change.Kind.REMOVED;
    if (!removed && change.kind() != Change.Kind.ADDED) {
      return List.of();
    }
    Set<Variable> downstream =
        (removed ? earlier : later).downstream(meaning.getOrDefault(change, List.of()));
    List<Variable> changed =
        downstream.stream().map(pairing::latest).filter(computing::containsKey).toList();
    return changed.stream()
        .filter(one -> changed.stream().noneMatch(other -> liesAbove(one, other)))
        .map(Variable::symbol)
        .distinct()
        .sorted()
        .toList();
  }

  /** Inputs that both sides declare, and that only this side needs. */
  List<String> neededOnlyBy(Methodology side) {
    Methodology other = side == pairing.after() ? pairing.before() : pairing.after();
    return side.variables().stream()
        .filter(input -> input.role() == Variable.Role.INPUT && side.uses(input))
        .filter(input -> pairing.counterpart(input).filter(twin -> !other.uses(twin)).isPresent())
        .map(Variable::label)
        .toList();
  }

  private boolean liesAbove(Variable one, Variable other) {
    return restingOn(other).contains(one) && !restingOn(one).contains(other);
  }

  private Set<Variable> restingOn(Variable variable) {
    return resting.computeIfAbsent(variable, unused -> later.downstream(List.of(variable)));
  }

  private static Change plain(
      Change.Kind kind,
      String subject,
      String name,
      String description,
      List<Change.Detail> details) {
    return new Change(kind, subject, name, List.of(), description, details, List.of());
  }

  private void addPlain(String subject, String name, String aspect, String before, String after) {
    if (!before.equals(after)) {
      Change.Kind kind =
          before.isEmpty()
              ? Change.Kind.ADDED
              : after.isEmpty() ? Change.Kind.REMOVED : Change.Kind.CHANGED;
      meaning.put(
          plain(kind, subject, name, "", List.of(new Change.Detail(aspect, before, after))),
          List.of());
    }
  }

  private void addWording(String subject, String name, List<String> aspectsAndTexts) {
    List<Change.Detail> details = new ArrayList<>();
    for (int at = 0; at < aspectsAndTexts.size(); at += 3) {
      aspects.compareWords(
          details,
          aspectsAndTexts.get(at),
          aspectsAndTexts.get(at + 1),
          aspectsAndTexts.get(at + 2));
    }
    if (!details.isEmpty()) {
      wording.add(plain(Change.Kind.CHANGED, subject, name, "", details));
    }
  }

  private void compareDocuments(Methodology before, Methodology after) {
    Stream.of(before, after)
        .flatMap(side -> side.provenance().tools().stream())
        .map(Header::id)
        .distinct()
        .forEach(
            id -> addPlain("tool", id, "version", toolVersion(before, id), toolVersion(after, id)));
    addPlain("list", "results", "symbols", listed(before.results()), listed(after.results()));
    addPlain("list", "reports", "symbols", listed(before.reports()), listed(after.reports()));
    List<String> notesBefore = before.provenance().notes();
    List<String> notesAfter = after.provenance().notes();
    addWording(
        "document",
        after.id(),
        List.of(
            "title",
            before.title(),
            after.title(),
            "notes",
            notesBefore.stream()
                .filter(note -> !notesAfter.contains(note))
                .collect(Collectors.joining(" ")),
            notesAfter.stream()
                .filter(note -> !notesBefore.contains(note))
                .collect(Collectors.joining(" "))));
  }

  private static String toolVersion(Methodology side, String id) {
    return side.provenance().tools().stream()
        .filter(tool -> tool.id().equals(id))
        .map(Header::version)
        .findFirst()
        .orElse("");
  }

  private String listed(List<Variable> figures) {
    return figures.stream()
        .map(figure -> pairing.latest(figure).symbol())
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private void compareTables(Methodology before, Methodology after) {
    for (Table table : after.tables()) {
      Table old = pairing.counterpart(table).orElse(null);
      if (old != null && !old.name().equals(table.name())) {
        var name = new Change.Detail("name", old.name(), table.name());
        meaning.put(
            plain(Change.Kind.RENAMED, "table", table.name(), table.description(), List.of(name)),
            List.of());
      }
      addPlain("table", table.name(), "rows", old == null ? "" : structure(old), structure(table));
      if (old != null) {
        addWording(
            "table", table.name(), List.of("description", old.description(), table.description()));
      }
    }
    before.tables().stream()
        .filter(table -> pairing.counterpart(table).isEmpty())
        .forEach(table -> addPlain("table", table.name(), "rows", structure(table), ""));
  }

  private String structure(Table table) {
    String parents =
        table.parents().stream()
            .map(parent -> pairing.latest(parent).name())
            .collect(Collectors.joining(", "));
    return table.keys().stream().map(key -> pairing.latest(key).symbol()).toList()
        + (parents.isEmpty()
            ? ""
            : (table.kind() == Table.Kind.PRODUCT ? " for each " : " within ") + parents)
        + table.projectedFrom().map(source -> " from " + pairing.latest(source)).orElse("");
  }

  /** A library offers more than any one methodology uses, and a table brings its keys with it. */
  private static boolean standsAlone(Methodology side, Variable variable) {
    return variable.role() != Variable.Role.KEY
        && (side.uses(variable) || !variable.origin().isLibrary());
  }

  private void compareVariables(Methodology before, Methodology after) {
    Map<Likeness, List<Variable>> found = new LinkedHashMap<>();
    Map<Likeness, List<Variable>> clamped = new LinkedHashMap<>();
    Map<Likeness, List<Variable>> reworded = new LinkedHashMap<>();
    for (Variable variable : after.variables()) {
      Variable old = pairing.counterpart(variable).orElse(null);
      if (old != null) {
        Change.Kind kind =
            old.symbol().equals(variable.symbol()) ? Change.Kind.CHANGED : Change.Kind.RENAMED;
        note(found, kind, variable, aspects.meaning(old, variable));
        note(
            clamped, Change.Kind.CHANGED, variable, aspects.clamp(old, variable).stream().toList());
        note(reworded, Change.Kind.CHANGED, variable, aspects.wording(old, variable));
      } else if (standsAlone(after, variable)) {
        note(found, Change.Kind.ADDED, variable, Aspects.of(variable, true));
      }
    }
    for (Variable old : before.variables()) {
      if (pairing.counterpart(old).isEmpty() && standsAlone(before, old)) {
        note(found, Change.Kind.REMOVED, old, Aspects.of(old, false));
      }
    }
    found.forEach((likeness, variables) -> add(likeness, variables, computing));
    clamped.forEach((likeness, variables) -> add(likeness, variables, clamps));
    clamps.forEach(computing::putIfAbsent);
    reworded.forEach((likeness, variables) -> wording.add(change(likeness, variables, List.of())));
  }

  private static void note(
      Map<Likeness, List<Variable>> found,
      Change.Kind kind,
      Variable variable,
      List<Change.Detail> details) {
    if (!details.isEmpty()) {
      String subject =
          variable.role() == Variable.Role.REQUIREMENT ? "requirement" : variable.role().keyword();
      found
          .computeIfAbsent(
              new Likeness(kind, subject, variable.symbol(), variable.description(), details),
              unused -> new ArrayList<>())
          .add(variable);
    }
  }

  private static Change change(Likeness likeness, List<Variable> variables, List<String> affects) {
    return new Change(
        likeness.kind,
        likeness.subject,
        likeness.symbol,
        variables.stream().map(variable -> variable.table().name()).toList(),
        likeness.description,
        likeness.details,
        affects);
  }

  private void add(Likeness likeness, List<Variable> variables, Map<Variable, Change> causes) {
    boolean removed = likeness.kind == Change.Kind.REMOVED;
    Change change = change(likeness, variables, (removed ? earlier : later).affected(variables));
    meaning.put(change, variables);
    for (Variable variable : removed ? List.<Variable>of() : variables) {
      if (pairing
          .counterpart(variable)
          .filter(old -> aspects.computeDifferently(old, variable))
          .isPresent()) {
        causes.put(variable, change);
      }
    }
  }

  private void compareDefaultTables(Methodology before, Methodology after) {
    for (DataTable table : after.dataTables()) {
      DataTable old = named(before, table.name());
      if (old == null) {
        addDefaultTable(Change.Kind.ADDED, table, List.of(), readers(after, table, column -> true));
        continue;
      }
      addWording(
          "default table",
          table.name(),
          List.of(
              "description",
              old.description(),
              table.description(),
              "source",
              old.source(),
              table.source()));
      Set<String> columns = new HashSet<>();
      List<Change.Detail> cells = Aspects.cells(old, table, columns);
      if (!cells.isEmpty()) {
        List<Variable> readers = readers(after, table, columns::contains);
        Change change = addDefaultTable(Change.Kind.CHANGED, table, cells, readers);
        readers.forEach(reader -> computing.putIfAbsent(reader, change));
      }
    }
    for (DataTable old : before.dataTables()) {
      if (named(after, old.name()) == null) {
        addDefaultTable(Change.Kind.REMOVED, old, List.of(), readers(before, old, column -> true));
      }
    }
  }

  private Change addDefaultTable(
      Change.Kind kind, DataTable table, List<Change.Detail> cells, List<Variable> readers) {
    var change =
        new Change(
            kind,
            "default table",
            table.name(),
            List.of(),
            table.description(),
            cells,
            (kind == Change.Kind.REMOVED ? earlier : later).affected(readers));
    meaning.put(change, readers);
    return change;
  }

  private static @Nullable DataTable named(Methodology side, String name) {
    return side.dataTables().stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  private static List<Variable> readers(
      Methodology side, DataTable table, Predicate<String> columns) {
    return side.variables().stream()
        .filter(
            variable ->
                variable.formula().stream()
                    .flatMap(Term::walk)
                    .anyMatch(
                        term ->
                            term instanceof Term.DataLookup lookup
                                && lookup.table() == table
                                && columns.test(lookup.column().name())))
        .toList();
  }
}
