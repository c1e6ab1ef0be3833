package org.cdmcalc.workbook.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.write.CellSeries;

/** Where each computed value stands, and what a parameter is called in formulas. */
public final class CalculationLayout {
  /** The row of the sheet of checks that has each year's standing. */
  public static final int STANDING_ROW = 3;

  /** The column of that sheet for checks of the whole project. The years follow it. */
  public static final int PROJECT_COLUMN = 3;

  public static final CellSeries STANDING =
      new CellSeries(SheetNames.CHECKS, STANDING_ROW, PROJECT_COLUMN + 1, true);

  /** The standing of a year in which a check fails. */
  public static final String NOT_CREDITABLE = "NOT CREDITABLE";

  /**
   * Parameters, years and checks have a row for each item: its header row, and its first value's
   * column.
   */
  public static final int LIST_HEADER_ROW = 2;

  public static final int LIST_VALUE_COLUMN = 4;

  /** Heads the column of the parameters, where the years follow it. */
  public static final String CONSTANT = "constant";

  /** Other tables have a column for each item: the header row, and the first row of values. */
  public static final int GRID_HEADER_ROW = 4;

  public static final List<String> GRID_GROUPS =
      List.of("Inputs", "Steps", "Tests", "Not used now");
  public static final int GRID_FIRST_ROW = 7;
  static final String NOT_IN_USE =
      "Collapsed: guards, and steps that were not in use. " + SheetPart.TO_OPEN;

  private static final Pattern LIKE_A_CELL =
      Pattern.compile("(?i)[A-Z]{1,3}\\d+|(R\\d*)?(C\\d*)?|[RC]\\d.*|TRUE|FALSE");

  /** Items under one heading. */
  public record Group(String heading, List<CalculationItem> items) {
    /** Whether the present inputs use none of its items. */
    public boolean isCollapsed() {
      return heading.equals(NOT_IN_USE) || heading.equals(GRID_GROUPS.get(3));
    }
  }

  private final InputLayout inputs;
  private final Map<CalculationItem, BitSet> spareRows = new HashMap<>();

  /** The item that each series of collapsed cells stands behind. */
  private final Map<CellSeries, CalculationItem> shownItems = new HashMap<>();

  private final NeededFormulas needed;
  private final ItemsInUse inUse;
  private final Map<CalculationItem, CellSeries> cells = new HashMap<>();
  private final Map<Table, List<Group>> groups = new LinkedHashMap<>();
  private final List<Group> conditions = new ArrayList<>();
  private final Map<Variable, String> names = new LinkedHashMap<>();

  /** {@code stored} takes the place of the spare cells that the present inputs call for. */
  public CalculationLayout(
      Result result, InputLayout inputs, Evaluation evaluation, Optional<SpareCells> stored) {
    this.inputs = inputs;
    this.needed = new NeededFormulas(result, inputs);
    this.inUse = new ItemsInUse(result, needed, evaluation);
    Methodology methodology = result.methodology();
    List<Table> listed = new ArrayList<>();
    List<Table> grids = new ArrayList<>();
    for (Table table : methodology.usedTables()) {
      if (needed.items(table).isEmpty() && !table.isYears()) {
        continue;
      }
      values(table).forEach(item -> findSpareRows(item, stored));
      if (table.isParameters() || table.isYears()) {
        listed.add(table);
      } else if (!needed.isEmpty(table)) {
        grids.add(table);
      }
    }
    if (!listed.isEmpty()) {
      placeList(listed);
    }
    grids.forEach(this::placeGrid);
    spareRows.keySet().forEach(item -> shownItems.put(cells(item), item));
    placeConditions(methodology);
    nameParameters(methodology);
  }

  public InputLayout inputs() {
    return inputs;
  }

  public NeededFormulas needed() {
    return needed;
  }

  /** Whether the present inputs lead to a value, or a condition applies to them. */
  public boolean isInUse(Variable variable) {
    return inUse.contains(new CalculationItem.Named(variable));
  }

  static boolean isLikeACell(String name) {
    return LIKE_A_CELL.matcher(name).matches();
  }

  public Project project() {
    return inputs.project();
  }

  /**
   * The tables that are calculated, each with what is on its sheet apart from the keys. Parameters
   * that stand with the years are among the groups of the years, and have none of their own.
   */
  public Map<Table, List<Group>> groups() {
    return groups;
  }

  /** The rows of the sheet of checks: checks, then warnings, then requirements. */
  public List<Group> conditions() {
    return conditions;
  }

  /** The cells that formulas read. Each has its row's value or #N/A, and never words for it. */
  public CellSeries cells(CalculationItem item) {
    return Objects.requireNonNull(
        cells.get(spareRows.containsKey(item) ? new CalculationItem.WithErrors(item) : item),
        () -> "No place for " + item);
  }

  /** Those cells, or the ones in view if they hold the same from the first row to the last. */
  public CellSeries inView(CellSeries read, int first, int last) {
    CalculationItem item = shownItems.isEmpty() ? null : shownItems.get(read);
    return item == null || IntStream.rangeClosed(first, last).anyMatch(row -> isSpare(item, row))
        ? read
        : Objects.requireNonNull(cells.get(item));
  }

  /** Whether it is one of the {@link SpareCells}. */
  public boolean isSpare(CalculationItem item, int row) {
    BitSet rows = spareRows.isEmpty() ? null : spareRows.get(item);
    return rows != null && rows.get(row);
  }

  /** Whether every result has a value. */
  public boolean isFinished() {
    return inUse.isFinished();
  }

  public CellSeries cells(Variable variable) {
    return cells(new CalculationItem.Named(variable));
  }

  public Map<Variable, String> names() {
    return names;
  }

  /** The inputs that have a cell, and that a calculation reads. */
  public List<InputUnits> inputsInUse() {
    return project().methodology().variables().stream()
        .filter(variable -> needed.includes(variable) && inputs.cells(variable).isPresent())
        .map(inputs::units)
        .toList();
  }

  private void findSpareRows(CalculationItem item, Optional<SpareCells> stored) {
    CalculationItem.Step step = item instanceof CalculationItem.Step own ? own : null;
    Variable owner =
        step == null ? ((CalculationItem.Named) item).variable() : needed.firstUser(step);
    BitSet rows =
        stored
            .map(
                file ->
                    file.of(item.table(), owner.symbol(), step == null ? "" : needed.caption(step)))
            .orElseGet(() -> inUse.spareRows(item, owner));
    if (!rows.isEmpty()) {
      spareRows.put(item, rows);
    }
  }

  /** A table's items, and then the collapsed cells of those that have spare ones. */
  private Stream<CalculationItem> placedItems(Table table) {
    return Stream.concat(
        values(table),
        values(table).filter(spareRows::containsKey).map(CalculationItem.WithErrors::new));
  }

  /** An input that was typed in another unit comes right after the steps that convert it. */
  private Group withConversions(String heading, List<CalculationItem> items) {
    List<CalculationItem> all = new ArrayList<>();
    for (CalculationItem item : items) {
      if (item instanceof CalculationItem.Named named
          && inputs.cells(named.variable()).isPresent()) {
        InputUnits units = inputs.units(named.variable());
        if (units.hasText()) {
          all.add(new CalculationItem.Conversion(units, false));
        }
        if (units.isConverted()) {
          all.add(new CalculationItem.Conversion(units, true));
        }
        if (inputs.eachYear().has(named.variable())) {
          all.add(new CalculationItem.FromEachYear(named.variable()));
        }
      }
      all.add(item);
    }
    return new Group(heading, all);
  }

  /** The parameters have the first column of values, and the years have those that follow. */
  private void placeList(List<Table> tables) {
    Table table = tables.stream().filter(Table::isYears).findFirst().orElse(tables.get(0));
    String sheet = SheetNames.calculation(table);
    Map<String, List<CalculationItem>> sections = new LinkedHashMap<>();
    List<CalculationItem> items =
        tables.stream()
            .flatMap(this::placedItems)
            .filter(
                item ->
                    !(item instanceof CalculationItem.Named named
                        && named.variable().role().isCondition()))
            .sorted(
                Comparator.comparing((CalculationItem item) -> !inUse.contains(item))
                    .thenComparingInt(
                        item ->
                            item instanceof CalculationItem.Named named
                                ? named.variable().id()
                                : Integer.MAX_VALUE))
            .toList();
    for (CalculationItem item : items) {
      String heading =
          !inUse.contains(item)
              ? NOT_IN_USE
              : item instanceof CalculationItem.Named named
                  ? named.variable().section()
                  : "Steps of longer formulas, and terms of sums";
      sections.computeIfAbsent(heading, unused -> new ArrayList<>()).add(item);
    }
    List<Group> placed =
        sections.entrySet().stream()
            .map(entry -> withConversions(entry.getKey(), entry.getValue()))
            .toList();
    int firstYear =
        LIST_VALUE_COLUMN + (items.stream().anyMatch(item -> item.table().isParameters()) ? 1 : 0);
    for (Variable key : table.keys()) {
      cells.put(
          new CalculationItem.Named(key), new CellSeries(sheet, LIST_HEADER_ROW, firstYear, true));
    }
    int row = LIST_HEADER_ROW + (table.isYears() ? 1 : 0);
    for (Group group : placed) {
      row++;
      for (CalculationItem item : group.items) {
        int column = item.table().isYears() ? firstYear : LIST_VALUE_COLUMN;
        cells.put(item, new CellSeries(sheet, ++row, column, true));
      }
    }
    tables.forEach(listed -> groups.put(listed, List.of()));
    groups.put(table, placed);
  }

  private void placeGrid(Table table) {
    Map<Integer, List<CalculationItem>> byKind =
        placedItems(table)
            .collect(
                Collectors.groupingBy(
                    item ->
                        !inUse.contains(item)
                            ? 3
                            : !(item instanceof CalculationItem.Named named)
                                ? 1
                                : named.variable().role() == Variable.Role.INPUT
                                    ? 0
                                    : named.variable().role().isCondition() ? 2 : 1,
                    TreeMap::new,
                    Collectors.toList()));
    byKind
        .getOrDefault(0, new ArrayList<>())
        .sort(Comparator.comparingInt(item -> ((CalculationItem.Named) item).variable().id()));

    List<Group> placed =
        byKind.entrySet().stream()
            .map(entry -> withConversions(GRID_GROUPS.get(entry.getKey()), entry.getValue()))
            .toList();
    int column = 0;
    for (CalculationItem item :
        Stream.concat(
                table.keys().stream().map(CalculationItem.Named::new),
                placed.stream().flatMap(group -> group.items.stream()))
            .toList()) {
      cells.put(
          item, new CellSeries(SheetNames.calculation(table), GRID_FIRST_ROW, column++, false));
    }
    groups.put(table, placed);
  }

  private Stream<CalculationItem> values(Table table) {
    return needed.items(table).stream()
        .filter(
            item ->
                !(item instanceof CalculationItem.Named named
                    && named.variable().role() == Variable.Role.KEY));
  }

  private void placeConditions(Methodology methodology) {
    Map<Variable.Role, String> headings =
        new EnumMap<>(
            Map.of(
                Variable.Role.CHECK,
                "Checks: a year with one that fails is not creditable",
                Variable.Role.WARNING,
                "Warnings: one that fails needs a second look, or a justification",
                Variable.Role.REQUIREMENT,
                "Requirements: if one fails, the inputs are not valid"));
    int row = STANDING_ROW;
    for (Map.Entry<Variable.Role, String> heading : headings.entrySet()) {
      List<Variable> members =
          methodology.conditions().stream()
              .filter(
                  condition -> condition.role() == heading.getKey() && needed.includes(condition))
              // The text's own checks come before cdmcalc's guards.
              .sorted(
                  Comparator.comparing(one -> one.role() == Variable.Role.CHECK && one.isGuard()))
              .toList();
      conditions.add(
          new Group(
              heading.getValue(),
              members.stream().<CalculationItem>map(CalculationItem.Named::new).toList()));
      row++;
      for (Variable condition : members) {
        row++;
        if (condition.table().isParameters() || condition.table().isYears()) {
          cells.put(
              new CalculationItem.Named(condition),
              new CellSeries(
                  SheetNames.CHECKS,
                  row,
                  PROJECT_COLUMN + (condition.table().isYears() ? 1 : 0),
                  true));
        }
      }
    }
  }

  /**
   * Excel's names ignore case, must not look like cells, and must not hide a function of the
   * add-in.
   */
  private void nameParameters(Methodology methodology) {
    List<String> functionPrefixes =
        Stream.concat(
                Stream.of(methodology.provenance().header()),
                methodology.provenance().tools().stream())
            .map(header -> Words.fold(header.id().replaceAll("\\W", "")) + "_")
            .toList();
    Set<String> taken = new HashSet<>();
    for (Variable variable : methodology.parameters().variables()) {
      if (needed.includes(variable) && !variable.role().isCondition()) {
        String name = variable.symbol();
        if (isLikeACell(name) || functionPrefixes.stream().anyMatch(Words.fold(name)::startsWith)) {
          name = "_" + name;
        }
        while (!taken.add(Words.fold(name))) {
          name += "_";
        }
        names.put(variable, name);
      }
    }
  }
}
