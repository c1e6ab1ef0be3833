package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.Range;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NearMiss;

/** The tables and their typed variables, before any formula has been checked. */
final class Schema {
  private final Map<String, Table> tables;
  private final Map<String, DataTable> dataTables;
  private final Definitions definitions;
  private final List<Table> displayOrder = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();

  Schema(Assembly assembly, List<Fault> faults) {
    var linker = new TableLinker(assembly.statements(), faults);
    tables = linker.tables();
    dataTables = assembly.dataTables();
    Faults.throwIfAny(faults);
    displayOrder.add(parameters());
    linker.entries().stream()
        .sorted(Placed.DISPLAY)
        .map(placed -> table(placed.statement().name()))
        .sorted(Comparator.comparing(table -> !table.isYears()))
        .forEach(displayOrder::add);
    definitions = new Definitions(assembly.statements(), tables.keySet(), faults);
    linker.entries().forEach(placed -> addKeys(placed.statement(), faults));
    List<Definitions.Entry> entries = definitions.inDisplayOrder();
    Set<String> countingFuel =
        entries.stream()
            .filter(entry -> entry.placed().statement().symbol().text().equals(Table.FUEL_UNIT))
            .map(Definitions.Entry::table)
            .collect(Collectors.toSet());
    for (Definitions.Entry entry : entries) {
      add(Objects.requireNonNull(tables.get(entry.table())), entry.placed(), countingFuel, faults);
    }
  }

  Table parameters() {
    return Objects.requireNonNull(tables.get(Table.PARAMETERS));
  }

  List<Table> tables() {
    return List.copyOf(tables.values());
  }

  List<Table> displayOrder() {
    return List.copyOf(displayOrder);
  }

  List<Variable> variables() {
    return List.copyOf(variables);
  }

  Collection<DataTable> dataTables() {
    return dataTables.values();
  }

  /** Takes out variables that no formula reads. */
  void drop(Set<Variable> unused) {
    variables.removeAll(unused);
    unused.forEach(variable -> variable.table().remove(variable));
    for (int place = 0; place < variables.size(); place++) {
      variables.get(place).renumber(place);
    }
  }

  Definitions definitions() {
    return definitions;
  }

  Optional<DataTable> dataTable(String name) {
    return Optional.ofNullable(dataTables.get(name));
  }

  Table table(Span name) {
    Table table = tables.get(Definitions.tableName(name));
    if (table == null) {
      throw name.error(
          "There is no table "
              + name.text()
              + "."
              + NearMiss.hint(
                  name.text(),
                  Stream.concat(tables.keySet().stream(), dataTables.keySet().stream()).toList()));
    }
    return table;
  }

  /** Ties any {@code u} in a type to the fuel unit that this table's rows have. */
  Type inTable(Type type, Table table, Span at) {
    return bindFuel(type, table.fuelUnit(parameters()).map(Variable::table), at);
  }

  private static Type bindFuel(Type type, Optional<Table> owner, Span at) {
    if (type.unit().fuelExponent() == 0) {
      return type;
    }
    if (owner.isEmpty()) {
      throw at.error(
          "The unit u stands for a row's "
              + Table.FUEL_UNIT
              + ", but this table has no such input.");
    }
    return type.withUnit(type.unit().withFuelOf(owner.get().name()));
  }

  private void addKeys(Statement.TableEntry entry, List<Fault> faults) {
    Table table = table(entry.name());
    if (dataTables.containsKey(table.name())) {
      faults.add(entry.name().fault("A default table already has this name."));
    }
    for (Span key : entry.keys()) {
      if (!definitions.keys().containsKey(key.text())) {
        faults.add(
            key.fault(
                "There is no key "
                    + key.text()
                    + "."
                    + NearMiss.hint(key.text(), definitions.keys().keySet())
                    + " Declare it as: key "
                    + key.text()
                    + " : text \"What it names\""));
      }
    }
    table.keyNames().stream()
        .map(definitions.keys()::get)
        .filter(Objects::nonNull)
        .forEach(key -> add(table, key, Set.of(), faults));
  }

  private void add(
      Table table,
      Placed<Statement.Definition> placed,
      Set<String> countingFuel,
      List<Fault> faults) {
    Statement.Definition definition = placed.statement();
    Span symbol = definition.symbol();
    Type type = Type.ANY;
    try {
      type =
          bindFuel(
              type(definition),
              table
                  .visibleTables(parameters())
                  .filter(owner -> countingFuel.contains(owner.name()))
                  .findFirst(),
              symbol);
    } catch (BadInputException e) {
      faults.addAll(e.faults());
    }
    var variable =
        new Variable(
            variables.size(), table, placed, type, Range.of(type, definition.heading().limits()));
    problem(variable).ifPresent(problem -> faults.add(symbol.fault(problem)));
    variables.add(variable);
    table.add(variable);
  }

  private static Optional<String> problem(Variable variable) {
    Table table = variable.table();
    Type type = variable.type();
    String symbol = variable.symbol();
    if (table.variable(symbol).isPresent()
        || symbol.equals("source")
        || (table.isYears() && symbol.equals("creditable"))
        || (table.isParameters()
            && List.of("methodology", "version", "project").contains(symbol))) {
      return Optional.of(
          "In " + table.name() + ", the name " + symbol + " is taken. Choose another symbol.");
    }
    if (type.kind() == Type.Kind.ANY) {
      return Optional.empty();
    }
    if (variable.role() == Variable.Role.KEY
        && (symbol.equals(Table.YEAR_KEY)
            ? !type.is(Type.YEAR)
            : !type.whole() && !type.isText())) {
      return Optional.of(
          "A key is text, a choice or a whole number, and the key \"year\" is of type year.");
    }
    if (variable.role() == Variable.Role.CHECK
        && !variable.isGuard()
        && !table.isParameters()
        && !table.isYears()) {
      return Optional.of(
          "Wrong index: a check is made for the project or for each year. To check every row of a"
              + " table, use all(... over "
              + table.name()
              + ").");
    }
    if (!type.isNumber() && !variable.definition().heading().limits().isEmpty()) {
      return Optional.of("Only a number can have limits.");
    }
    return variable.range().low() > variable.range().high()
        ? Optional.of("No number is " + variable.range() + ".")
        : Optional.empty();
  }

  private Type type(Statement.Definition definition) {
    Span written = definition.heading().type();
    if (written == null) {
      return Type.choice(
          Arrays.stream(Outcome.values())
              .filter(outcome -> outcome != Outcome.NOT_CHECKED)
              .map(Outcome::label)
              .toList());
    }
    if (!definition.heading().options().isEmpty()) {
      return Type.choice(definition.heading().options());
    }
    if (written.text().startsWith("one of ")) {
      String name = written.text().substring("one of ".length()).strip();
      DataTable table = dataTables.get(name);
      if (table == null) {
        throw written.error(
            "There is no default table " + name + "." + NearMiss.hint(name, dataTables.keySet()));
      }
      return Type.choice(table.keys());
    }
    return parsed(written);
  }

  static Type parsed(Span written) {
    try {
      return Type.parse(written.text());
    } catch (BadValueException e) {
      throw written.error(
          e.problem()
              + " The other types are number, whole number, fraction, year, yes/no, date, text and"
              + " \"one of\".");
    }
  }
}
