package org.cdmcalc.jobs.functions;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/** What needs no project: the default tables, and units. */
final class Lookups {
  private Lookups() {}

  static List<List<Object>> convert(Argument values, String from, String to) {
    double factor = factor(unit(from), to);
    List<Object> converted = new ArrayList<>();
    for (Cell cell : values.isOmitted() ? List.of(Cell.BLANK) : values.cells()) {
      if (cell.kind() == Cell.Kind.NUMBER) {
        converted.add(scaled(cell.number(), factor));
      } else if (cell.isBlank() && !values.first().isBlank()) {
        converted.add("");
      } else {
        throw new BadInputException(
            "",
            "The value must be a number, but it is "
                + (cell.isBlank() ? "blank" : Words.quote(cell.shown()))
                + ".");
      }
    }
    return values.shaped(converted);
  }

  /** A value that is in its declared unit, in the unit wanted if there is one. */
  static Object inUnit(Object value, Type type, Argument unit) {
    return unit.isOmitted() || !(value instanceof Double number)
        ? value
        : scaled(number, factor(type.unit(), unit.text("unit")));
  }

  static Object tableValue(
      Catalogue catalogue, String name, String key, Argument column, Argument unit) {
    List<DataTable> all =
        catalogue.documents().stream()
            .flatMap(file -> catalogue.load(file).dataTables().stream())
            .toList();
    List<Object> values =
        all.stream()
            .filter(table -> table.name().equalsIgnoreCase(name))
            .map(table -> value(table, key, column, unit))
            .distinct()
            .toList();
    if (values.size() == 1) {
      return values.get(0);
    }
    List<String> names = all.stream().map(DataTable::name).distinct().sorted().toList();
    throw new BadInputException(
        "",
        values.isEmpty()
            ? "There is no methodology or default table "
                + Words.quote(name)
                + ". The tables are "
                + String.join(", ", names)
                + "."
            : "Several methodologies have a table " + name + ", and they differ in this value.");
  }

  private static Object value(DataTable table, String key, Argument wanted, Argument unit) {
    int row = table.row(key);
    if (row < 0) {
      throw new BadInputException(
          "",
          table.name()
              + " has no row "
              + Words.quote(key)
              + "."
              + NearMiss.hint(key, table.keys())
              + " It has "
              + Words.list(table.keys(), 5)
              + ".");
    }
    List<DataTable.Column> columns = table.columns().subList(1, table.columns().size());
    List<DataTable.Column> named =
        columns.stream()
            .filter(
                column ->
                    wanted.isOmitted() || column.name().equalsIgnoreCase(wanted.text("column")))
            .toList();
    if (named.size() != 1) {
      throw new BadInputException(
          "",
          "Give one of the columns of "
              + table.name()
              + ": "
              + Words.list(columns.stream().map(DataTable.Column::name).toList(), 12)
              + ".");
    }
    DataTable.Column column = named.get(0);
    Object value = column.values().get(row);
    if (value == null) {
      throw new BadInputException(
          "", table.name() + " has no " + column.name() + " for " + Words.quote(key) + ".");
    }
    return inUnit(value, column.type(), unit);
  }

  private static double factor(Unit from, String to) {
    Unit target = unit(to);
    if (!from.hasDimensionOf(target) || (from.isEquivalent() && !target.isEquivalent())) {
      throw new BadInputException(
          "",
          (from.equals(Unit.NONE) ? "A plain number" : from)
              + " cannot be converted to "
              + to
              + ".");
    }
    return Numbers.round(from.factorTo(target), 15);
  }

  private static double scaled(double number, double factor) {
    double value = factor == 1 ? number : Numbers.round(number * factor, 15);
    if (!Double.isFinite(value)) {
      throw new BadInputException("", "This number is too large.");
    }
    return value;
  }

  private static Unit unit(String text) {
    return BadValueException.at("", () -> Unit.parse(text));
  }
}
