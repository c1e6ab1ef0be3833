package org.cdmcalc.xlsx.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the formulas whose values rest on some cells. When in doubt, a formula counts. */
public final class Dependents {
  private static final Pattern TABLE_COLUMN = Pattern.compile("\\[(?!\\d+])");

  private final Spreadsheet book;
  private final Map<Address, List<Address>> readersOfCells = new HashMap<>();
  private final Map<Area, List<Address>> readersOfAreas = new HashMap<>();
  private final List<Address> readersOfAnything = new ArrayList<>();

  /** Looks at the formulas for which the test holds. */
  public Dependents(Spreadsheet book, Predicate<Address> considered) {
    this.book = book;
    for (String name : book.sheets()) {
      book.sheet(name)
          .forEach(
              (at, content) -> {
                if (content.isFormula() && considered.test(at)) {
                  add(at, content.formula(), new HashSet<>());
                }
              });
    }
  }

  /** The cells and ranges that the formulas read. Only a change within these can matter. */
  public List<Area> read() {
    return readersOfAnything.isEmpty()
        ? Stream.concat(
                readersOfCells.keySet().stream().map(Area::of), readersOfAreas.keySet().stream())
            .toList()
        : book.sheets().stream()
            .map(name -> new Area(name, 0, 0, Area.LAST_ROW, Area.LAST_COLUMN))
            .toList();
  }

  /** The cells that read these, directly or not. */
  public Set<Address> of(Collection<Address> changed) {
    Set<Address> found = new LinkedHashSet<>();
    Deque<Address> pending = new ArrayDeque<>(changed);
    Map<Area, List<Address>> areas = new HashMap<>(readersOfAreas);
    List<Address> readers = new ArrayList<>(changed.isEmpty() ? List.of() : readersOfAnything);
    while (!pending.isEmpty()) {
      Address cell = pending.pop();
      readers.addAll(readersOfCells.getOrDefault(cell, List.of()));
      areas
          .entrySet()
          .removeIf(area -> area.getKey().contains(cell) && readers.addAll(area.getValue()));
      for (Address reader : readers) {
        List<Address> filled =
            book.sheet(reader.sheet()).arrayAt(reader).map(Area::cells).orElse(List.of(reader));
        filled.stream().filter(found::add).forEach(pending::add);
      }
      readers.clear();
    }
    return found;
  }

  private void add(Address reader, String formula, Set<Spreadsheet.Name> seen) {
    if (Formulas.hidesWhatItReads(formula)
        || TABLE_COLUMN.matcher(formula.replaceAll("\"[^\"]*\"", "")).find()) {
      readersOfAnything.add(reader);
    }
    for (Formulas.Reference reference : Formulas.references(formula)) {
      Optional<String> sheet = book.find(reference.sheet(reader.sheet()));
      Optional<Area> area = sheet.flatMap(name -> Area.parse(name, reference.body()));
      if (area.isPresent()) {
        (area.get().isCell()
                ? readersOfCells.computeIfAbsent(area.get().first(), unused -> new ArrayList<>())
                : readersOfAreas.computeIfAbsent(area.get(), unused -> new ArrayList<>()))
            .add(reader);
      } else if (sheet.isPresent()) {
        // A word that is no defined name may be a table's.
        book.name(reference.body(), sheet.get())
            .ifPresentOrElse(
                name -> {
                  if (seen.add(name)) {
                    add(reader, name.formula(), seen);
                  }
                },
                () -> readersOfAnything.add(reader));
      } else if (reference.spansSheets()) {
        readersOfAnything.add(reader);
      }
    }
  }
}
