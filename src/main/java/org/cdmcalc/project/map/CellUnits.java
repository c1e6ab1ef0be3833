package org.cdmcalc.project.map;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Settles the unit of a mapped cell, from what the map and the sheet say. They must not differ. */
public final class CellUnits {
  private static final String OVERRULE = " whatever the sheet says";

  /** A unit that the sheet states, and the words for a message that say where. */
  private record Stated(String unit, String where) {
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

  /** Empty for the declared unit. */
  public String of(Slot slot) throws BadValueException {
    Variable variable = slot.variable();
    Slot.Position position = slot.position();
    MapFile.LineUnit mapped = slot.line().unit();
    if (variable == null || position == null || !UnitFit.hasUnit(variable) || mapped.overrules()) {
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
            .map(unit -> new Stated(unit, "the number format of " + position.shownAt()))
            .toList();
    List<Stated> labelled = labelled(position, fit);
    if (format.isEmpty() && labelled.isEmpty()) {
      requireAgreementWithTitle(slot, position, fit);
    }
    if (!mapped.text().isEmpty()) {
      requireAgreement(slot, fit, format);
      requireAgreement(slot, fit, labelled);
      return mapped.text();
    }
    List<Stated> all = Stream.concat(format.stream(), labelled.stream()).toList();
    return all.isEmpty() ? "" : fromTheSheet(slot, position, fit, all);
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
    Predicate<UnitLabels.Label> unknown = label -> label.near() && !isKnown(label.unit());
    return Stream.of(suits.and(UnitLabels.Label::near), unknown, suits, UnitLabels.Label::sure)
        .map(
            test ->
                around.stream()
                    .filter(test)
                    .map(label -> new Stated(label.unit(), label.at().toString()))
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** A title may not be meant for every cell under it, so its unit is never simply used. */
  private void requireAgreementWithTitle(Slot slot, Slot.Position position, UnitFit fit)
      throws BadValueException {
    UnitLabels.Label title = labels.inTitle(position.range()).orElse(null);
    String unit = title == null ? "" : fit.fitted(title.unit()).orElse("");
    if (title == null || unit.isEmpty()) {
      return;
    }
    var stated = new Stated(title.unit(), title.at().toString());
    if (!slot.line().unit().text().isEmpty()) {
      requireAgreement(slot, fit, List.of(stated));
    } else if (!fit.isDeclared(unit) && fit.impliedFuelUnit(unit).isEmpty()) {
      throw new BadValueException(
          (stated + ", which may be meant for " + slot.symbol() + ". If so, write \"in " + unit)
              + ("\" after the cells. If not, write: in UNIT" + OVERRULE));
    }
  }

  private static void requireAgreement(Slot slot, UnitFit fit, List<Stated> stated)
      throws BadValueException {
    String mapped = slot.line().unit().text();
    // A unit of the wrong kind in the map has a plainer message of its own.
    if (stated.isEmpty() || fit.fitted(mapped).isEmpty()) {
      return;
    }
    if (stated.stream().anyMatch(one -> allows(one.unit, mapped, fit))) {
      return;
    }
    throw new BadValueException(
        ("The map has " + slot.symbol() + " in " + mapped + ", but " + stated.get(0) + ".")
            + (" Correct the map or, if the sheet is wrong, write: in " + mapped + OVERRULE));
  }

  /** The map may say what "tons" are. But "lakh kWh" are no kWh, and "kWh/site" no MWh. */
  private static boolean allows(String stated, String mapped, UnitFit fit) {
    if (isKnown(stated)) {
      return fit.same(mapped, fit.fitted(stated).orElse(stated));
    }
    Optional<String> start = fit.fitted(stated.replaceFirst("(/| per )[^/]*$", ""));
    return start.isPresent()
        ? fit.same(mapped, start.get())
        : stated.contains(" or ") || !Words.fold(stated).endsWith(Words.fold(mapped));
  }

  private String fromTheSheet(Slot slot, Slot.Position position, UnitFit fit, List<Stated> all)
      throws BadValueException {
    Stated first = all.get(0);
    String remedy = " Say which unit the cells are in, with \"in UNIT\" after them.";
    for (Stated stated : all) {
      if (fit.fitted(stated.unit).isEmpty()) {
        throw new BadValueException(
            (slot.symbol() + " cannot be read, since " + stated)
                + (isKnown(stated.unit)
                    ? ", which is a unit of another kind. If the cells are right and the sheet is"
                        + (" wrong, write after them: in UNIT" + OVERRULE)
                    : ", which is no unit that cdmcalc is sure of." + remedy));
      }
      if (!fit.same(fit.fitted(first.unit).orElseThrow(), fit.fitted(stated.unit).orElseThrow())) {
        throw new BadValueException(
            "For " + slot.symbol() + ", " + first + ", but " + stated + "." + remedy);
      }
    }
    String unit = fit.fitted(first.unit).orElseThrow();
    if (fit.isDeclared(unit) || (!fuelUnitKnown && needsNoFuelUnit(position, fit, unit))) {
      return "";
    }
    if (StatedUnit.same(unit, "%") && mayBeFraction(position)) {
      String number = book.calculated(position.shownAt()).shown();
      throw new BadValueException(
          (position.cell() + " holds " + number + ", and " + first + ". If that is " + number)
              + ("%, write \"in %\" after the cells. If it is a fraction, write: in fraction")
              + OVERRULE);
    }
    remarks.putIfAbsent(
        List.of(slot.line(), unit),
        slot.symbol() + " is taken to be in " + unit + ", since " + first + ".");
    return unit;
  }

  /** FC in t and NCV in GJ/t go together, so long as the rest of their row is in t too. */
  private boolean needsNoFuelUnit(Slot.Position position, UnitFit fit, String unit) {
    Area range = position.range();
    Address cell = position.cell();
    List<Object> row =
        List.of(
            cell.sheet(),
            range.width() > 1 ? -1 - cell.column() : range.isCell() ? "" : cell.row());
    return fit.impliedFuelUnit(unit)
        .filter(fuel -> impliedFuelUnits.computeIfAbsent(row, unused -> fuel).equals(fuel))
        .isPresent();
  }

  /** People head a column "%" and then type 0.05 for 5%, as often as 5. */
  private boolean mayBeFraction(Slot.Position position) {
    Content content = book.calculated(position.shownAt());
    return content.isNumber()
        && content.value().number() != 0
        && Math.abs(content.value().number()) <= 1
        && !aboveOne.computeIfAbsent(
            position.range(),
            range ->
                book.sheet(range.sheet()).within(range).values().stream()
                    .anyMatch(other -> other.isNumber() && other.value().number() > 1));
  }

  private static boolean isKnown(String unit) {
    try {
      Unit.parse(unit);
      return true;
    } catch (BadValueException unknown) {
      return false;
    }
  }
}
