package org.cdmcalc.project.map;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/**
 * Settles the unit of a mapped cell, from what the map and the sheet say. A contradiction is
 * refused. Where the sheet is merely unclear, the map's unit or the declared one holds, with a
 * warning.
 */
public final class CellUnits {
  private static final String OVERRULE = " whatever the sheet says";
  private static final String REMEDY =
      " Say which unit the cells are in, with \"in UNIT\" after them.";

  /** A unit that the sheet states, and the words for a message that say where. */
  private record Stated(String unit, String where, boolean near) {
    Stated(UnitLabels.Label label) {
      this(label.unit(), label.at().toString(), label.near());
    }

    @Override
    public String toString() {
      return where + " says " + Words.inert(unit);
    }
  }

  private final Spreadsheet book;
  private final UnitLabels labels;
  private final boolean fuelUnitKnown;
  private final Set<Address> fuelUnitCells = new HashSet<>();
  private final Map<Variable, UnitFit> fits = new HashMap<>();
  private final Map<List<Object>, String> impliedFuelUnits = new HashMap<>();
  private final Map<Area, Boolean> aboveOne = new HashMap<>();
  private final Map<List<Object>, String> remarks = new LinkedHashMap<>();
  private final Map<MapFile.Line, Warning> doubts = new LinkedHashMap<>();

  /** Unless the map or a project says how fuels are counted, their amounts cannot be converted. */
  public CellUnits(Spreadsheet book, Placement placement, boolean projectHasFuelUnits) {
    this.book = book;
    this.labels = new UnitLabels(book);
    List<Slot> fuelUnits =
        placement.rows().stream()
            .flatMap(row -> row.slots().stream())
            .filter(slot -> slot.symbol().equals(Table.FUEL_UNIT))
            .toList();
    fuelUnitKnown = projectHasFuelUnits || !fuelUnits.isEmpty();
    fuelUnits.stream()
        .flatMap(slot -> Stream.ofNullable(slot.position()))
        .forEach(position -> fuelUnitCells.add(position.shownAt()));
  }

  /** Which units were taken from the sheet. */
  public List<String> remarks() {
    return List.copyOf(remarks.values());
  }

  /** One for each line whose unit is in doubt. */
  public List<Warning> warnings() {
    return List.copyOf(doubts.values());
  }

  /** Empty for the declared unit. */
  public String of(Slot slot) throws BadValueException {
    Variable variable = slot.variable();
    Slot.Position position = slot.position();
    MapFile.LineUnit mapped = slot.line().unit();
    if (variable == null || position == null || !variable.type().hasUnits() || mapped.overrules()) {
      return mapped.text();
    }
    Content content = book.at(position.shownAt());
    // A cell that shows 85% holds 0.85, whatever its heading.
    if (content.shownAs() == Cell.Kind.PERCENT) {
      return mapped.text();
    }
    UnitFit fit = fits.computeIfAbsent(variable, UnitFit::new);
    List<Stated> format =
        StatedUnit.inNumberFormat(content.format()).stream()
            .map(unit -> new Stated(unit, "the number format of " + position.shownAt(), true))
            .toList();
    List<Stated> labelled = labelled(position, fit);
    if (format.isEmpty() && labelled.isEmpty()) {
      labelled = titled(slot, position, fit);
    }
    List<Stated> all = Stream.concat(format.stream(), labelled.stream()).toList();
    if (all.isEmpty()) {
      return mapped.text();
    }
    if (mapped.text().isEmpty()) {
      return fromTheSheet(slot, position, fit, all);
    }
    // A unit of the wrong kind in the map has a plainer message of its own.
    if (fit.fitted(mapped.text()).isPresent()) {
      requireAgreement(slot, position, fit, List.of(format, labelled));
    }
    return mapped.text();
  }

  /** The nearest labels that suit the variable, or else those that are surely meant for it. */
  private List<Stated> labelled(Slot.Position position, UnitFit fit) {
    List<UnitLabels.Label> around =
        labels.around(position).stream()
            .filter(label -> !fuelUnitCells.contains(label.at()))
            // "Per mass unit" says too little to contradict anything.
            .filter(
                label ->
                    !label.unit().endsWith("/" + Unit.FUEL) || fit.fitted(label.unit()).isPresent())
            .toList();
    Predicate<UnitLabels.Label> suits = label -> fit.fitted(label.unit()).isPresent();
    Predicate<UnitLabels.Label> unknown =
        label -> label.near() && Unit.ifKnown(label.unit()).isEmpty();
    return Stream.of(suits.and(UnitLabels.Label::near), unknown, suits, UnitLabels.Label::sure)
        .map(test -> around.stream().filter(test).map(Stated::new).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** A title's unit counts only if it is plainly meant for every cell under it. */
  private List<Stated> titled(Slot slot, Slot.Position position, UnitFit fit) {
    Stated title =
        labels
            .inTitle(position.range())
            .filter(label -> fit.likely(label.unit()).isPresent())
            .map(Stated::new)
            .orElse(null);
    if (title != null && title.near) {
      return List.of(title);
    }
    String mapped = slot.line().unit().text();
    if (title != null && !fit.allows(title.unit, mapped)) {
      doubt(slot, mapped, title + ", which may be meant for it");
    }
    return List.of();
  }

  /** Of the labels, one must allow the map's unit, and so must the number format. */
  private void requireAgreement(
      Slot slot, Slot.Position position, UnitFit fit, List<List<Stated>> kinds)
      throws BadValueException {
    String mapped = slot.line().unit().text();
    Predicate<Stated> allows =
        stated ->
            fit.allows(stated.unit, mapped)
                || (!fuelUnitKnown && fit.ownFuelUnit(stated.unit, mapped).isPresent())
                || (isPercent(stated.unit) && fit.isDeclared(mapped) && !hasAboveOne(position));
    for (List<Stated> kind : kinds) {
      if (kind.isEmpty() || kind.stream().anyMatch(allows)) {
        continue;
      }
      Stated other = kind.get(0);
      if (other.near && kinds.stream().flatMap(List::stream).noneMatch(allows)) {
        throw new BadValueException(
            ("The map has " + slot.symbol() + " in " + mapped + ", but " + other + ".")
                + (" Correct the map or, if the sheet is wrong, write: in " + mapped + OVERRULE));
      }
      doubt(slot, mapped, other.toString());
    }
  }

  private String fromTheSheet(Slot slot, Slot.Position position, UnitFit fit, List<Stated> all)
      throws BadValueException {
    Stated first = all.get(0);
    String unit = fit.fitted(first.unit).orElse("");
    Optional<Stated> unclear =
        all.stream()
            .filter(one -> fit.fitted(one.unit).filter(own -> fit.same(unit, own)).isEmpty())
            .findFirst();
    if (unclear.isPresent()) {
      requireRoomForDeclared(slot, fit, all, unclear.get());
      return "";
    }
    if (fit.isDeclared(unit) || (!fuelUnitKnown && needsNoFuelUnit(slot, position, fit, first))) {
      return "";
    }
    if (isPercent(unit) && mayBeFraction(position)) {
      String number = book.calculated(position.shownAt()).shown();
      warn(
          slot,
          (slot.symbol() + " is taken to be a fraction, in which 1 is 100%, although " + first)
              + ".",
          (" If the " + number + " in " + position.cell() + " is " + number + "%, write")
              + " \"in %\" after the cells. If not, write \"in fraction\".");
      return "";
    }
    String taken = slot.symbol() + " is taken to be in " + unit + ", since " + first + ".";
    if (first.near) {
      remarks.putIfAbsent(List.of(slot.line(), unit), taken);
    } else {
      warn(slot, taken + " That label may be meant for other cells.", REMEDY);
    }
    return unit;
  }

  /** Labels that are unclear, or that differ, leave the declared unit if one of them allows it. */
  private void requireRoomForDeclared(Slot slot, UnitFit fit, List<Stated> all, Stated unclear)
      throws BadValueException {
    if (all.stream().allMatch(stated -> fit.isChoiceOfFuelUnits(stated.unit))) {
      return;
    }
    boolean differ = fit.fitted(unclear.unit).isPresent();
    boolean otherKind = !differ && Unit.ifKnown(unclear.unit).isPresent();
    String why =
        differ
            ? all.get(0) + ", but " + unclear
            : unclear
                + (otherKind
                    ? ", which is a unit of another kind"
                    : ", which is no unit that cdmcalc is sure of");
    if (all.stream().noneMatch(stated -> fit.allows(stated.unit, ""))) {
      throw new BadValueException(
          (slot.symbol() + " cannot be read, since " + why + ".")
              + (otherKind
                  ? " If the cells are right and the sheet is wrong, write after them: in UNIT"
                      + OVERRULE
                  : REMEDY));
    }
    doubt(slot, "", why);
  }

  private void doubt(Slot slot, String unit, String why) {
    String declared = Objects.requireNonNull(slot.variable()).type().name();
    warn(
        slot,
        (slot.symbol() + " is taken to be in " + (unit.isEmpty() ? declared : unit))
            + (", although " + why + "."),
        " Once you know the unit, write after the cells: in UNIT" + OVERRULE);
  }

  private void warn(Slot slot, String finding, String advice) {
    doubts.putIfAbsent(
        slot.line(),
        new Warning(
            "unit_in_doubt", Message.of(slot.line().place() + ": " + finding).plusAdvice(advice)));
  }

  /** FC in t and NCV in GJ/t go together, so long as the rest of their row is in t too. */
  private boolean needsNoFuelUnit(Slot slot, Slot.Position position, UnitFit fit, Stated stated) {
    String unit = fit.fitted(stated.unit).orElseThrow();
    Area range = position.range();
    Address cell = position.cell();
    List<Object> row =
        List.of(
            cell.sheet(),
            range.width() > 1 ? -1 - cell.column() : range.isCell() ? "" : cell.row());
    Optional<String> usual = fit.impliedFuelUnit(unit);
    boolean alike =
        usual
            .or(() -> fit.ownFuelUnit(unit, ""))
            .filter(
                fuel ->
                    StatedUnit.same(fuel, impliedFuelUnits.computeIfAbsent(row, unused -> fuel)))
            .isPresent();
    if (alike && usual.isEmpty()) {
      warn(
          slot,
          (slot.symbol() + " is not converted, although " + stated + ", since the map has no ")
              + (Table.FUEL_UNIT + ". That is right only if all of this fuel's figures count it")
              + " in the same unit.",
          "");
    }
    return alike;
  }

  /** People head a column "%" and then type 0.05 for 5%, as often as 5. */
  private boolean mayBeFraction(Slot.Position position) {
    Content content = book.calculated(position.shownAt());
    return content.isNumber() && content.value().number() != 0 && !hasAboveOne(position);
  }

  private boolean hasAboveOne(Slot.Position position) {
    return aboveOne.computeIfAbsent(position.range(), range -> hasAboveOne(book, range));
  }

  static boolean hasAboveOne(Spreadsheet book, Area range) {
    return book.sheet(range.sheet()).within(range).keySet().stream()
        .map(book::calculated)
        .anyMatch(
            cell -> cell.value().kind() == Cell.Kind.NUMBER && Math.abs(cell.value().number()) > 1);
  }

  static boolean isPercent(String unit) {
    return StatedUnit.same(unit, "%");
  }
}
