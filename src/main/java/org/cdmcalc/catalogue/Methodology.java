package org.cdmcalc.catalogue;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Words;

/** A methodology or a tool, linked with all that it uses, and checked. It is never changed. */
public final class Methodology {
  /**
   * What it was made from.
   *
   * @param tools the tools that it calls, directly or not
   * @param hash SHA-256 of every file that went into it
   * @param ownFiles those files that are the user's and not cdmcalc's
   */
  public record Provenance(
      Header header, List<Header> tools, List<Remark> remarks, String hash, List<String> ownFiles) {
    /** The files' notes on their whole documents. */
    public List<String> notes() {
      return remarks.stream().map(Remark::text).toList();
    }

    /** Itself, and then its tools. */
    public List<Header> documents() {
      return Stream.concat(Stream.of(header), tools.stream()).toList();
    }

    /** Such as " with MY01 2.0": the tools that the other has in another version, or empty. */
    public String toolsUnlike(Provenance other) {
      List<String> unlike =
          tools.stream()
              .filter(
                  tool ->
                      other
                          .document(tool.id())
                          .filter(same -> !same.version().equals(tool.version()))
                          .isPresent())
              .map(Header::label)
              .sorted()
              .toList();
      return unlike.isEmpty() ? "" : " with " + String.join(", ", unlike);
    }

    /** Itself or the tool that has this id. */
    public Optional<Header> document(String id) {
      return documents().stream().filter(used -> used.id().equalsIgnoreCase(id)).findFirst();
    }

    /** Itself or the tool whose version a parameter of this name picks. */
    public Optional<Header> pickedBy(String parameter) {
      return documents().stream()
          .filter(used -> used.versionParameter().equalsIgnoreCase(parameter))
          .findFirst();
    }
  }

  /** All that the linked files declare, whether or not a result uses it. */
  public record Declared(
      List<Table> tables,
      List<Table> displayOrder,
      List<Variable> variables,
      Collection<DataTable> dataTables,
      Set<String> addedNames,
      List<Question> questions) {}

  private final Provenance provenance;
  private final List<Table> tables;
  private final List<Table> displayOrder;
  private final List<Variable> variables;
  private final List<DataTable> dataTables;
  private final List<Variable> results;
  private final List<Variable> reports;
  private final Map<PeriodFigure, Variable> periodFigures;
  private final Usage usage;
  private final Set<String> addedNames;
  private final List<Question> questions;

  public Methodology(
      Provenance provenance,
      Declared declared,
      List<Variable> results,
      List<Variable> reports,
      Map<PeriodFigure, Variable> periodFigures,
      Usage usage) {
    this.provenance = provenance;
    this.tables = declared.tables();
    this.displayOrder = declared.displayOrder();
    this.variables = declared.variables();
    this.results = results;
    this.reports = reports;
    this.periodFigures = periodFigures;
    this.usage = usage;
    this.addedNames = declared.addedNames();
    this.questions =
        declared.questions().stream()
            .filter(one -> usage.includes(one.table()))
            .filter(one -> one.subjects().stream().allMatch(usage::includes))
            .toList();
    this.dataTables = declared.dataTables().stream().filter(usage::includes).toList();
  }

  public Provenance provenance() {
    return provenance;
  }

  public String id() {
    return provenance.header().id();
  }

  public String version() {
    return provenance.header().version();
  }

  public String title() {
    return provenance.header().title();
  }

  /** Such as {@code MY01 1.0}. */
  public String label() {
    return provenance.header().label();
  }

  /** Its label, with the tools that tell it from the other. */
  public String labelBeside(Methodology other) {
    return label() + provenance.toolsUnlike(other.provenance);
  }

  /** Every table, parents before their children, {@code parameters} first. */
  public List<Table> tables() {
    return tables;
  }

  /** The tables that some result or condition depends on, in the order in which they are shown. */
  public List<Table> usedTables() {
    return displayOrder.stream().filter(usage::includes).toList();
  }

  public Table parameters() {
    return tables.get(0);
  }

  public Optional<Table> years() {
    return table(Table.YEARS);
  }

  public Optional<Table> table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst();
  }

  /** Every variable, in the order in which they are shown: its own, its tools', then libraries'. */
  public List<Variable> variables() {
    return variables;
  }

  public List<DataTable> dataTables() {
    return dataTables;
  }

  /** The figures that a run must give. */
  public List<Variable> results() {
    return results;
  }

  /** The figures that a run gives where their inputs are there. */
  public List<Variable> reports() {
    return reports;
  }

  /** Empty if it lacks the library that has this figure, or its files have removed the figure. */
  public Optional<Variable> variable(PeriodFigure figure) {
    return Optional.ofNullable(periodFigures.get(figure));
  }

  /** All that it has of these. */
  public List<Variable> periodFigures() {
    return List.copyOf(periodFigures.values());
  }

  /** What a new project is asked first, in this order. */
  public List<Question> questions() {
    return questions;
  }

  /** Its checks, warnings and requirements. */
  public List<Variable> conditions() {
    return variables.stream().filter(variable -> variable.role().isCondition()).toList();
  }

  /** Whether a result or a condition depends on it, on any branch. A library may offer more. */
  public boolean uses(Variable variable) {
    return usage.includes(variable);
  }

  /**
   * Whether the built-in files have gained this table or symbol since release 0.1.0, so that an
   * older project may use the word for something of its own.
   */
  public boolean isAdded(String name) {
    return addedNames.contains(name);
  }

  /** The inputs that a template asks for in this table. */
  public List<Variable> inputs(Table table) {
    return table.variables().stream()
        .filter(variable -> variable.isAskedFor() && uses(variable))
        .toList();
  }

  /**
   * The variables called {@code symbol} or {@code table.symbol}; yearly ones and parameters first.
   */
  public List<Variable> find(String name) {
    return variables.stream()
        .filter(
            variable ->
                name.equals(variable.symbol())
                    || (name.endsWith(variable.symbol()) && name.equals(variable.qualified())))
        .sorted(Comparator.comparing(variable -> variable.table().hasNamedRows()))
        .toList();
  }

  /** As {@link #find}, but it throws if there is none. */
  public List<Variable> require(String name) {
    List<Variable> found = find(name);
    if (found.isEmpty()) {
      throw noSuchSymbol(name);
    }
    return found;
  }

  /** What to throw when a user names a symbol that it lacks. */
  public BadInputException noSuchSymbol(String name) {
    return new BadInputException(
        "",
        label()
            + " has no symbol "
            + Words.quote(name)
            + "."
            + NearMiss.hint(name, variables.stream().map(Variable::symbol).toList()));
  }

  /** The input that says what {@code u} is for this table's rows. */
  public Optional<Variable> fuelUnitOf(Table table) {
    return table.fuelUnit(parameters());
  }
}
