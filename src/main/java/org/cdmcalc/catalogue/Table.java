package org.cdmcalc.catalogue;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** A table of a project: its keys, the tables that those refer to, and its variables. */
public final class Table {
  public static final String PARAMETERS = "parameters";
  public static final String YEARS = "years";
  public static final String YEAR_KEY = "year";

  /** The input that says what {@code u} is in a row. */
  public static final String FUEL_UNIT = "fuel_unit";

  /** The input that lets a row's values pass between mass and volume. */
  public static final String DENSITY = "rho";

  /** Where a table's rows come from. */
  public enum Kind {
    /** One row, with no keys. */
    PARAMETERS,
    /** The user lists them. */
    LISTED,
    /** One for each combination of the parents' rows. */
    PRODUCT,
    /** One for each distinct key of another table. */
    PROJECTION
  }

  private final int id;
  private final String name;
  private final Kind kind;
  private final Message description;
  private final List<String> keyNames;
  private final List<Table> parents;
  private final List<Table> ancestors;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private @Nullable Table projectedFrom;

  public Table(
      int id,
      String name,
      Kind kind,
      String description,
      List<String> keyNames,
      List<Table> parents) {
    this.id = id;
    this.name = name;
    this.kind = kind;
    this.description = Message.marked(description);
    this.keyNames = List.copyOf(keyNames);
    this.parents = List.copyOf(parents);
    this.ancestors =
        Stream.concat(
                parents.stream(), parents.stream().flatMap(parent -> parent.ancestors.stream()))
            .distinct()
            .toList();
  }

  /** Its place among the methodology's tables. A parent's is lower than its child's. */
  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  /** The name of the sheet that holds its inputs. */
  public String sheetName() {
    return sheetName(name());
  }

  /** English Excel keeps the name History for itself. No table's name has brackets. */
  public static String sheetName(String table) {
    return table.equalsIgnoreCase("history") ? table + " (table)" : table;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether cdmcalc makes its rows from those of other tables. */
  public boolean isDerived() {
    return kind == Kind.PRODUCT || kind == Kind.PROJECTION;
  }

  /** Whether it is neither the parameters nor the years. */
  public boolean hasNamedRows() {
    return !isParameters() && !isYears();
  }

  public String description() {
    return description.text();
  }

  public String withoutAdvice() {
    return Words.capital(description.finding());
  }

  /** What a report calls it: the first sentence of its description, without advice. */
  public String title() {
    return Words.firstSentence(withoutAdvice());
  }

  public List<String> keyNames() {
    return keyNames;
  }

  public List<Variable> keys() {
    return keyNames.stream().map(key -> variable(key).orElseThrow()).toList();
  }

  /** The tables that its keys refer to. Rows are kept in the order of these. */
  public List<Table> parents() {
    return parents;
  }

  /** Parents, their parents and so on: the tables of which a row of this one fixes one row. */
  public List<Table> ancestors() {
    return ancestors;
  }

  /** Its parents, without those whose rows are made from its own. */
  public List<Table> independentParents() {
    return parents.stream()
        .filter(parent -> parent.projectedFrom == null || !parent.projectedFrom.reaches(this))
        .toList();
  }

  /** The keys whose values are not those of another table's rows. */
  public List<Variable> ownKeys() {
    return keys().stream()
        .filter(
            key ->
                independentParents().stream()
                    .noneMatch(parent -> parent.keyNames.contains(key.symbol())))
        .toList();
  }

  public Optional<Table> projectedFrom() {
    return Optional.ofNullable(projectedFrom);
  }

  public boolean isParameters() {
    return kind == Kind.PARAMETERS;
  }

  /** Whether each of its rows belongs to one of the project's years. */
  public boolean liesInYears() {
    return isYears() || ancestors().stream().anyMatch(Table::isYears);
  }

  public boolean isYears() {
    return name.equals(YEARS);
  }

  /** Whether a row of this table fixes one row of the other. */
  public boolean reaches(Table other) {
    return other == this || other.isParameters() || ancestors.contains(other);
  }

  /** The tables on which rows of this one and of the other are matched. None matches all rows. */
  public List<Table> sharedWith(Table other) {
    List<Table> shared =
        Stream.concat(Stream.of(this), ancestors.stream())
            .filter(table -> !table.isParameters() && other.reaches(table))
            .toList();
    return shared.stream()
        .filter(table -> shared.stream().noneMatch(finer -> finer.ancestors.contains(table)))
        .toList();
  }

  /** Keys first, then the rest in the order in which they are shown. */
  public Collection<Variable> variables() {
    return Collections.unmodifiableCollection(variables.values());
  }

  public Optional<Variable> variable(String symbol) {
    return Optional.ofNullable(variables.get(symbol));
  }

  public void add(Variable variable) {
    variables.put(variable.symbol(), variable);
  }

  public void remove(Variable variable) {
    variables.remove(variable.symbol());
  }

  public void projectFrom(Table source) {
    projectedFrom = source;
  }

  @Override
  public String toString() {
    return name;
  }

  /** The tables that a row can read, nearest first. */
  public Stream<Table> visibleTables(Table parameters) {
    return Stream.of(List.of(this), ancestors(), List.of(parameters))
        .flatMap(List::stream)
        .distinct();
  }

  /** The input that says what {@code u} is in this table's rows. */
  public Optional<Variable> fuelUnit(Table parameters) {
    return visibleTables(parameters)
        .flatMap(owner -> owner.variable(FUEL_UNIT).stream())
        .findFirst();
  }
}
