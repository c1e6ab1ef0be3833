package org.cdmcalc.workbook.fill;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Versions;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Values;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.map.CellUnits;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.RowFilter;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.fill.RowAssignment.Target;
import org.cdmcalc.workbook.mapped.Scale;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Dependents;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/** Writes a project's inputs and results into a copy of a template. */
public final class Filling {
  /**
   * What the user allows.
   *
   * @param live whether every result is written as a formula, not only those that the map marks
   */
  public record Choices(boolean live, boolean overwriteFormulas) {}

  private final Result result;
  private final Evaluation evaluation;
  private final Spreadsheet book;
  private final Choices choices;
  private final Placement placement;
  private final CellUnits units;
  private final Map<Address, CellWrite> writes = new LinkedHashMap<>();
  private final Map<List<Object>, LiveFormula.Source> sources = new HashMap<>();
  private final Set<Variable> testedForBlank;
  private final List<Fault> faults = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<String> keptFormulas = new LinkedHashSet<>();
  private final Set<String> worded = new LinkedHashSet<>();
  private boolean readsTheirFormulas;

  private Filling(Result result, Spreadsheet book, MapFile map, Choices choices) {
    this.result = result;
    this.evaluation = new Evaluation(result.project());
    this.book = book;
    this.choices = choices;
    requireSameMethodology(result.methodology(), map);
    placement = Placement.of(map, book, result.methodology());
    units =
        new CellUnits(
            book,
            placement,
            result.methodology().variables().stream()
                .filter(variable -> variable.symbol().equals(Table.FUEL_UNIT))
                .anyMatch(variable -> result.project().rows(variable.table()).anyGiven(variable)));
    testedForBlank =
        result.methodology().variables().stream()
            .filter(variable -> !variable.role().isCondition())
            .flatMap(variable -> variable.formula().stream())
            .flatMap(Term::walk)
            .filter(Term.Given.class::isInstance)
            .map(term -> ((Term.Given) term).variable())
            .collect(Collectors.toSet());
  }

  /** Writes the copy, whole or not at all, and returns what the user should know. */
  public static List<String> write(
      Result result, Path template, MapFile map, Choices choices, Path output) {
    for (String input : List.of(template.toString(), result.project().place(), map.place())) {
      OutputFiles.requireNotInput(output, Path.of(input));
    }
    Spreadsheet book = Spreadsheet.open(template);
    OutputFiles.requireEnding(
        output, template.toString().toLowerCase(Locale.ROOT).replaceFirst(".*(?=\\.\\w+$)|.*", ""));
    var filling = new Filling(result, book, map, choices);
    filling.plan(map);
    List<CellWrite> writes =
        filling.writes.values().stream().filter(filling::changesSomething).toList();
    List<Address> changed = writes.stream().map(CellWrite::at).toList();
    Set<Address> stale = new Dependents(book, at -> !filling.writes.containsKey(at)).of(changed);
    filling.requireSameRows(changed, stale);
    OutputFiles.write(output, book.edited(writes, stale));
    List<String> report = new ArrayList<>();
    report.add("Cells written: " + writes.size() + ".");
    if (!filling.keptFormulas.isEmpty()) {
      report.add(
          "These cells keep the template's formulas, unless you add --overwrite-formulas: "
              + Words.list(List.copyOf(filling.keptFormulas), 20)
              + ". To compare them with cdmcalc's figures, run: cdmcalc audit");
    }
    if (!stale.isEmpty()) {
      report.add(
          "Formulas of the template that rest on the written cells: "
              + stale.size()
              + ". Their old values are gone, and Excel works them out on opening.");
    }
    map.warnings().forEach(doubt -> report.add("Warning: " + doubt.message()));
    report.addAll(filling.units.remarks());
    filling.units.warnings().forEach(doubt -> report.add("Warning: " + doubt.message()));
    report.addAll(filling.remarks);
    return report;
  }

  private static void requireSameMethodology(Methodology methodology, MapFile map) {
    if (methodology.provenance().document(map.methodology()).isEmpty()) {
      throw new BadInputException(
          map.methodologyPlace(),
          "The map is for "
              + map.methodology()
              + ", but the project is "
              + methodology.label()
              + ".");
    }
  }

  /** A filter must keep the same rows of the copy as of the template. */
  private void requireSameRows(List<Address> changed, Set<Address> stale) {
    for (RowFilter.Applied filter : placement.filters()) {
      Optional<Address> tested =
          Stream.concat(changed.stream(), stale.stream())
              .filter(filter.tested()::contains)
              .findFirst();
      if (tested.isPresent()) {
        throw new BadInputException(
            filter.place(),
            ("This line tests " + tested.get() + ", which fill would change. Choose the rows by")
                + " a column that stays as it is.");
      }
    }
  }

  private void plan(MapFile map) {
    compareVersion(
        result.methodology().provenance().document(map.methodology()).orElseThrow(), map.version());
    var assignment = new RowAssignment(result.project(), book, placement.rows(), map.place());
    faults.addAll(assignment.faults());
    remarks.addAll(assignment.remarks());
    List<Target> live = new ArrayList<>();
    for (Target target : assignment.targets()) {
      attempt(target, () -> value(target, live));
    }
    if (!live.isEmpty() && !worded.isEmpty()) {
      remarks.add(
          ("Warning: live formulas do not follow the cells of " + String.join(", ", worded))
              + " where the map gives those a meaning. The project's values stand in them.");
    }
    for (Target target : live) {
      attempt(target, () -> formula(target));
    }
    Faults.throwIfAny(faults);
  }

  private void compareVersion(Header used, String mapped) {
    if (!mapped.isEmpty() && !Versions.same(mapped, used.version())) {
      remarks.add(
          "Warning: the map is for version "
              + mapped
              + ", but the figures are those of "
              + used.label()
              + ".");
    }
  }

  private interface Step {
    void take() throws BadValueException;
  }

  private void attempt(Target target, Step step) {
    try {
      step.take();
    } catch (BadValueException e) {
      faults.add(new Fault(target.slot().line().place(), e.problem()));
    }
  }

  private void value(Target target, List<Target> live) throws BadValueException {
    Slot slot = target.slot();
    Variable variable = slot.variable();
    Address cell = target.cell();
    if (variable == null) {
      titleOrVersion(slot, cell);
      return;
    }
    if (cell == null) {
      requireSameAsTheMap(target, variable);
      return;
    }
    Content old = book.at(cell);
    double scale = scale(target, old.shownAs());
    boolean writable = mayWrite(cell);
    Object value =
        slot.isResult() ? evaluation.value(variable, target.row()) : input(target, variable);
    boolean computed =
        !result.project().rows(variable.table()).isGiven(variable, target.row())
            && (slot.isResult() || (variable.role() == Variable.Role.FORMULA && value != null));
    boolean asFormula =
        writable
            && computed
            && slot.isResult()
            && (choices.live() || slot.line().use() == MapFile.Use.LIVE);
    Cell written =
        value instanceof Boolean truth && (asFormula || (computed && !slot.isResult()))
            ? Cell.of(truth)
            : asCell(value, scale, old);
    if (asFormula && !slot.line().meanings().isEmpty()) {
      throw new BadValueException("A result whose words have meanings cannot be live.");
    }
    Cell meant = written;
    boolean stays = Wording.alreadyMeans(slot, book, meant);
    written = stays ? slot.shown(book) : writable ? Wording.of(slot, meant) : meant;
    if (!slot.isResult() && !slot.isKey() && !Wording.isSame(written, meant)) {
      worded.add(variable.symbol());
    } else if (asFormula || !(slot.isResult() || slot.isKey())) {
      sources.putIfAbsent(
          List.of(variable, target.row()),
          new LiveFormula.Source(cell, scale, computed, value == null));
      readsTheirFormulas |= !writable;
    }
    if (!writable) {
      if (!slot.isResult() && !Wording.isSame(meant, slot.meaningOf(old.value()))) {
        remarks.add(
            "Warning: "
                + cell
                + " keeps its formula, which gave "
                + old.shown()
                + ", but the project's "
                + variable.symbol()
                + " is "
                + new Content(written, "", written.kind()).shown()
                + ".");
      }
      return;
    }
    if (stays && slot.sources().size() > 1) {
      return;
    }
    if (slot.isResult() && value == null) {
      faults.addAll(evaluation.faults(variable, target.row()));
    } else if (value == null && !old.isEmpty() && !stays) {
      remarks.add(
          cell
              + " held "
              + old.shown()
              + ". It is cleared, since the project gives no "
              + variable.symbol()
              + " there.");
    }
    put(cell, written);
    if (asFormula) {
      live.add(target);
    }
  }

  private void titleOrVersion(Slot slot, @Nullable Address cell) throws BadValueException {
    Optional<Header> tool = result.methodology().provenance().pickedBy(slot.symbol());
    String text = tool.map(Header::version).orElse(result.project().title());
    if (cell != null && !text.isEmpty() && mayWrite(cell)) {
      Wording.requireWritable(slot);
      put(cell, Cell.of(text));
    } else {
      tool.ifPresent(used -> compareVersion(used, slot.value(book).shown()));
    }
  }

  private double scale(Target target, Cell.Kind shownAs) throws BadValueException {
    Slot slot = target.slot();
    return Scale.of(
        Objects.requireNonNull(slot.variable()), units.of(slot), shownAs, evaluation, target.row());
  }

  /** The template's formulas would take a blank for zero, so a default that was used is written. */
  private @Nullable Object input(Target target, Variable variable) {
    Object given = result.project().rows(variable.table()).given(variable, target.row());
    Object used = result.value(variable, target.row());
    if (given != null || used == null) {
      return given;
    }
    if (variable.role() == Variable.Role.INPUT && testedForBlank.contains(variable)) {
      remarks.add(
          variable.symbol()
              + " stays blank where it is not given, since giving it changes the method. The"
              + " template's formulas may take it for zero.");
      return null;
    }
    remarks.add(
        variable.symbol()
            + " is not always given in the project. There, its "
            + (variable.role() == Variable.Role.INPUT ? "default" : "computed value")
            + " is written.");
    return used;
  }

  private void formula(Target target) throws BadValueException {
    Variable variable = Objects.requireNonNull(target.slot().variable());
    Address cell = Objects.requireNonNull(target.cell());
    double scale = scale(target, book.at(cell).shownAs());
    Optional<String> formula =
        new LiveFormula(evaluation, sources, cell.sheet()).of(variable, target.row(), scale);
    if (formula.isEmpty()) {
      remarks.add(
          cell
              + " gets a value, not a formula: no input of "
              + variable.symbol()
              + " is in the map.");
      return;
    }
    Cell shown =
        readsTheirFormulas
            ? Content.NOT_CALCULATED
            : Objects.requireNonNull(writes.get(cell)).value();
    writes.put(cell, new CellWrite(cell, shown, formula.get()));
  }

  /** A value in the map says what the template assumes, such as the unit of a fuel. */
  private void requireSameAsTheMap(Target target, Variable variable) throws BadValueException {
    Cell stated = target.slot().value(book);
    Object value = evaluation.value(variable, target.row());
    if (stated.isBlank() || value == null) {
      return;
    }
    Cell ours = asCell(value, scale(target, stated.kind()), Content.EMPTY);
    if (!Wording.isSame(ours, stated)) {
      throw new BadValueException(
          ("The map fixes " + variable.symbol() + " as " + Words.quote(stated.shown()))
              + (", but the project has " + Words.quote(ours.shown()) + "."));
    }
  }

  private boolean mayWrite(Address cell) throws BadValueException {
    SheetCells sheet = book.sheet(cell.sheet());
    Optional<Area> merged = sheet.mergedAt(cell).filter(area -> !area.first().equals(cell));
    if (merged.isPresent()) {
      throw new BadValueException(
          cell + " is hidden in the merged cells " + merged.get() + ". Name the first of them.");
    }
    Optional<Area> array = sheet.arrayAt(cell).filter(area -> !area.isCell());
    if (!choices.overwriteFormulas() && (array.isPresent() || book.at(cell).isFormula())) {
      keptFormulas.add(cell.toString());
      return false;
    }
    if (array.isPresent()) {
      throw new BadValueException(cell + " is part of the array formula in " + array.get() + ".");
    }
    return true;
  }

  private void put(Address cell, Cell value) throws BadValueException {
    CellWrite other = writes.putIfAbsent(cell, new CellWrite(cell, value, ""));
    if (other != null && !other.value().equals(value)) {
      throw new BadValueException(
          (cell + " would have to hold both " + Words.quote(other.value().shown()))
              + (" and " + Words.quote(value.shown()) + ". Give each its own cell."));
    }
  }

  private boolean changesSomething(CellWrite write) {
    Content old = book.at(write.at());
    boolean sameNumber =
        old.isNumber()
            && write.value().text().isEmpty()
            && !write.value().isBlank()
            && old.value().number() == write.value().number();
    return old.isFormula()
        || !write.formula().isEmpty()
        || !(sameNumber || old.value().equals(write.value()));
  }

  private static Cell asCell(@Nullable Object value, double scale, Content old) {
    if (value instanceof Double number) {
      return Cell.of(scale == 1 ? number : Numbers.round(number / scale, 15));
    }
    if (value instanceof LocalDate date) {
      return new Cell(Cell.Kind.DATE, Dates.serial(date), "");
    }
    if (value instanceof Boolean truth && old.value().kind() == Cell.Kind.TRUTH) {
      return Cell.of(truth);
    }
    return value == null ? Cell.BLANK : Cell.of(Values.plain(value));
  }
}
