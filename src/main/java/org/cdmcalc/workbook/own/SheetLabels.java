package org.cdmcalc.workbook.own;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.read.Grid;
import org.cdmcalc.project.read.Header;
import org.cdmcalc.project.read.MergedCells;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.SheetPart;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.jspecify.annotations.Nullable;

/** What each row and column of one of cdmcalc's sheets stands for. */
public final class SheetLabels {
  /** Starts the label of a row or a column that is known only by its position. */
  static final String BY_POSITION = "#";

  private static final Set<String> PARAMETER_COLUMNS =
      Set.of(
          "symbol",
          "value",
          "unit",
          "source",
          "description",
          InputWording.FOUND_COLUMN,
          InputWording.DEFAULT_COLUMN,
          "if blank");
  private static final int NOTE_START = 40;
  private static final int SUMMARY_VALUE_COLUMN = 3;

  private final SheetCells cells;
  private final SheetRole role;
  private final Function<Address, Cell> shown;
  private final @Nullable Table table;
  private final List<String> meterKeys;

  /** The table whose months it holds. */
  private final @Nullable Table monthsOf;

  private final Axis rows = new Axis();
  private final Axis columns = new Axis();

  /** Each part, by its first row. */
  private final NavigableMap<Integer, SheetPart> parts = new TreeMap<>();

  /** On the Summary each table of figures has its own columns, as has each part of a sheet. */
  private final Map<Integer, Axis> columnsByRow = new HashMap<>();

  /** The keys of a grid whose rows are not labelled yet. They are many, and often not needed. */
  private @Nullable List<String> pendingKeys;

  private int header = -1;

  SheetLabels(SheetCells cells, SheetRole role, Methodology methodology) {
    this(cells, role, methodology, at -> cells.at(at.row(), at.column()).value());
  }

  /** {@code shown} gives what a cell shows, where the file's stored value may not. */
  SheetLabels(
      SheetCells cells, SheetRole role, Methodology methodology, Function<Address, Cell> shown) {
    this.shown = shown;
    this.cells = cells;
    this.role = role;
    this.table = SheetRole.table(cells.name(), methodology).orElse(null);
    this.meterKeys = SheetRole.meterKeys(cells.name());
    this.monthsOf = MonthlySheets.tableOf(cells.name(), methodology).orElse(null);
    for (int row : SheetPart.anyOn(cells.name()) ? cells.rows() : List.<Integer>of()) {
      SheetPart.startedBy(cells.name(), cells.text(row, 0)).ifPresent(part -> parts.put(row, part));
    }
    if (role == SheetRole.SUMMARY) {
      new SummaryAxes(this, rows, columns, columnsByRow).label(methodology);
    } else if (role == SheetRole.PARAMETERS) {
      grid(List.of("symbol", "value"), List.of("symbol"));
    } else if (role == SheetRole.CHECKS) {
      grid(List.of("check"), List.of("check"));
      prose(cells.rows().stream().filter(row -> role(row) != role).toList(), new Axis());
    } else if (Explanations.isNamed(cells.name(), methodology)) {
      grid(Explanations.MARKS, List.of(Explanations.WARNING));
    } else if (monthsOf != null) {
      Table yearly = monthsOf;
      cells.rows().stream()
          .map(row -> line(row).cells().stream().map(Cell::text).toList())
          .flatMap(texts -> MonthlySheets.marks(texts, yearly, methodology).stream())
          .findFirst()
          .ifPresent(marks -> grid(marks, marks));
    } else if (!meterKeys.isEmpty()) {
      grid(meterKeys.subList(0, 1), meterKeys);
    } else if (table == null) {
      prose(cells.rows(), columns);
    } else {
      List<String> keys = isList() ? List.of("symbol") : table.keyNames();
      grid(keys, keys);
    }
  }

  /** Whether it is the sheet in which release 0.1.0 kept the months of all logs. */
  public boolean isFormerMonths() {
    return MonthlySheets.isNamed(cells.name(), LogMonth.TABLE);
  }

  public boolean isNote(int row) {
    return cells.name().equals(SheetNames.NOTES) && role(row) == role;
  }

  public boolean hasDefaults() {
    return role == SheetRole.DEFAULTS || parts.containsValue(SheetPart.DEFAULTS);
  }

  public boolean isMonthly() {
    return monthsOf != null;
  }

  public SheetCells cells() {
    return cells;
  }

  public SheetRole role() {
    return role;
  }

  /** The sheet's role, unless the row lies in a part with another. */
  public SheetRole role(int row) {
    var part = parts.floorEntry(row);
    return part == null ? role : part.getValue().role();
  }

  public boolean isIn(SheetPart part, int row) {
    var found = parts.floorEntry(row);
    return found != null && found.getValue() == part;
  }

  public Optional<String> rowLabel(int row) {
    return Optional.ofNullable(rowAxis().labels.get(row));
  }

  public Optional<String> columnLabel(int row, int column) {
    return Optional.ofNullable(columnsAt(row).labels.get(column));
  }

  public Optional<Integer> row(String label) {
    return Optional.ofNullable(rowAxis().indexes.get(label));
  }

  public Optional<Integer> column(int row, String label) {
    return Optional.ofNullable(columnsAt(row).indexes.get(label));
  }

  /** The rows that have a label, in order. */
  public NavigableSet<Integer> rows() {
    return rowAxis().labels.navigableKeySet();
  }

  public NavigableSet<Integer> columns(int row) {
    return columnsAt(row).labels.navigableKeySet();
  }

  /** Whether a row is a title, a header or a caption. */
  public boolean isHeading(int row) {
    return row <= header
        || rowLabel(row).filter(label -> label.startsWith(BY_POSITION)).isPresent();
  }

  /** The row of symbols, or -1. */
  public int header() {
    return header;
  }

  /** The cell of a figure on the Summary. {@code keys} is a row's label, or "total". */
  public Optional<Address> figure(Variable figure, String keys) {
    if (figure.table().isParameters()) {
      return row("=" + Words.fold(figure.symbol()))
          .map(row -> new Address(cells.name(), row, SUMMARY_VALUE_COLUMN));
    }
    return row(figure.table() + " " + Words.fold(keys))
        .flatMap(
            row ->
                column(row, Words.fold(figure.symbol()))
                    .map(column -> new Address(cells.name(), row, column)));
  }

  /** The variable that a cell of a calculation holds, or is a step towards. */
  public Optional<Variable> variable(int row, int column, Methodology methodology) {
    String symbol =
        isList() || role == SheetRole.CHECKS ? cells.text(row, 0) : cells.text(header, column);
    return Optional.ofNullable(table)
        .flatMap(own -> own.variable(symbol))
        .or(() -> methodology.parameters().variable(symbol).filter(unused -> isList()))
        .or(() -> methodology.find(symbol.replaceFirst("^for ", "")).stream().findFirst());
  }

  /** Such as: EG_PJ for 2013. */
  public String describe(int row, int column) {
    int heading = header;
    for (int above = row; role == SheetRole.SUMMARY && columnsByRow.containsKey(above); above--) {
      heading = above + 2;
    }
    String across = heading < 0 ? "" : cells.text(heading, column);
    List<String> keys =
        isMonthly() || isFormerMonths()
            ? Stream.concat(Stream.of(MonthlySheets.START, MonthlySheets.LOG), otherKeys().stream())
                .toList()
            : table == null ? meterKeys : table.keyNames();
    String down =
        keys.isEmpty() || isList()
            ? cells.text(row, column(row, "symbol").orElse(0))
            : keys.stream()
                .flatMap(key -> column(row, Words.fold(key)).stream())
                .map(at -> cells.text(row, at))
                .filter(key -> !key.isEmpty())
                .collect(Collectors.joining(", "));
    boolean symbolFirst = role == SheetRole.PARAMETERS || role == SheetRole.CHECKS || isList();
    return (symbolFirst ? Stream.of(down, across) : Stream.of(across, down))
        .filter(part -> !part.isEmpty() && !part.equals("value"))
        .filter(part -> !(isList() && part.equals(CalculationLayout.CONSTANT)))
        .collect(Collectors.joining(", "));
  }

  /** Whether a calculation has its variables in rows, and not in columns. */
  public boolean isList() {
    return role == SheetRole.CALCULATION
        && table != null
        && (table.isParameters() || table.isYears());
  }

  /** On a calculation sheet, the cell of an item in one line of values. */
  public Address at(int line, int item) {
    return new Address(cells().name(), isList() ? item : line, isList() ? line : item);
  }

  private Axis columnsAt(int row) {
    return columnsByRow.getOrDefault(row, columns);
  }

  String label(int row, int column) {
    return Words.fold(shown.apply(new Address(cells.name(), row, column)).shown());
  }

  /** A user may write a unit after a symbol, as in "FC (kt)" or "EC_kWh". */
  private String symbol(String heading) {
    String name = Words.fold(Header.Label.of(heading, "").name());
    if (!role.isInput()) {
      return Words.fold(heading);
    }
    if ((table == null && monthsOf == null) || StatedUnit.inHeading(heading).isEmpty()) {
      return name;
    }
    String unit = Pattern.quote(Words.fold(StatedUnit.inHeading(heading).orElseThrow()));
    String bare = name.replaceFirst("[ ,:/_]+(?:in[ _])?[(\\[]?" + unit + "[)\\]]?$", "");
    return isVariable(bare) && !isVariable(name) ? bare : name;
  }

  private boolean isVariable(String label) {
    return Stream.concat(Stream.ofNullable(table), Stream.ofNullable(monthsOf))
        .flatMap(own -> own.variables().stream())
        .anyMatch(variable -> variable.symbol().equalsIgnoreCase(label));
  }

  private List<String> otherKeys() {
    return monthsOf == null
        ? List.of()
        : MonthlyInputs.otherKeys(monthsOf).stream().map(Variable::symbol).toList();
  }

  private Grid.Line line(int row) {
    return new Grid.Line(
        row + 1,
        IntStream.rangeClosed(0, cells.row(row).lastKey())
            .mapToObj(
                column ->
                    cells.at(row, column).isFormula()
                        ? shown.apply(new Address(cells.name(), row, column))
                        : cells.at(row, column).value())
            .toList());
  }

  private void grid(List<String> marks, List<String> keys) {
    Stream<Grid.Line> lines = cells.rows().stream().map(this::line);
    if (role.isInput() && !cells.merged().isEmpty()) {
      lines = MergedCells.spreadDown(lines.toList(), cells.merged()).stream();
    }
    Header found = Header.find(lines.iterator(), marks).orElse(null);
    if (found == null) {
      return;
    }
    header = found.names().number() - 1;
    List<Cell> names = found.names().cells();
    boolean plainUnit = names.stream().anyMatch(name -> Words.fold(name.text()).matches("units?"));
    for (int column = 0; column < names.size(); column++) {
      String label = step(symbol(names.get(column).shown()), label(header - 1, column));
      if (role != SheetRole.PARAMETERS) {
        if (!label.isEmpty()) {
          columns.put(column, renamed(label, marks), this::isFilledColumn);
        }
      } else if (label.equals("units") || (!plainUnit && Header.headsUnits(label))) {
        columns.put(column, "unit");
      } else if (PARAMETER_COLUMNS.contains(label)) {
        columns.put(column, label);
      }
    }
    pendingKeys = keys;
  }

  /**
   * A column of months stands for the column of first days that takes its place. The values of the
   * parameters have one label, whether they stand with the years or alone.
   */
  private String renamed(String label, List<String> marks) {
    if (isList() && label.equals(CalculationLayout.CONSTANT)) {
      return "value";
    }
    return isFormerMonths()
        ? MonthLabels.successor(label)
        : isMonthly() && label.equals(marks.get(0)) ? MonthlySheets.START : label;
  }

  private Axis rowAxis() {
    List<String> keys = pendingKeys;
    if (keys != null) {
      pendingKeys = null;
      if (isMonthly() || isFormerMonths()) {
        new MonthLabels(this, shown, otherKeys()).label(rows);
      } else {
        labelRows(keys);
      }
    }
    return rows;
  }

  private void labelRows(List<String> keys) {
    List<Integer> keyColumns =
        keys.stream().flatMap(key -> column(header, Words.fold(key)).stream()).toList();
    int captions = role == SheetRole.TABLE ? 1 : role == SheetRole.CALCULATION ? 2 : 0;
    int last = cells.rows().stream().reduce(header + captions, Math::max);
    String section = "";
    for (int index = 0; index <= last && role(index) == role; index++) {
      int row = index;
      List<String> key = new ArrayList<>(keyColumns.size());
      for (int column : keyColumns) {
        key.add(
            role == SheetRole.PARAMETERS ? symbol(cells.text(row, column)) : label(row, column));
      }
      if (row <= header || (row <= header + captions && key.stream().allMatch(Header::isNoKey))) {
        rows.put(row, BY_POSITION + (row - header));
      } else if (!meterKeys.isEmpty() && !key.get(0).isEmpty()) {
        // A year's total is known by the heading above its months.
        section =
            role == SheetRole.CALCULATION && cells.row(row).size() == 1 ? key.get(0) : section;
        rows.put(row, "=" + section + "\t" + String.join("\t", key));
      } else if (!key.contains("")) {
        // A section's heading, such as "Credits", must not be taken for the symbol "credits".
        String mark = isList() && cells.row(row).size() == 1 ? "=\t" : "=";
        String name = step(String.join("\t", key), isList() ? label(row, 1) : "");
        rows.put(row, mark + name, this::isFilledParameter);
      }
    }
  }

  private boolean isFilledColumn(int column) {
    return role == SheetRole.TABLE
        && cells.rows().stream()
            .anyMatch(row -> row > header + 1 && !cells.at(row, column).isEmpty());
  }

  private boolean isFilledParameter(int row) {
    return role == SheetRole.PARAMETERS
        && column(row, "value").filter(at -> !cells.at(row, at).isEmpty()).isPresent();
  }

  /** The steps towards one variable all have its name, and differ by their descriptions. */
  private String step(String symbol, String description) {
    return role == SheetRole.CALCULATION && symbol.startsWith("for ")
        ? symbol + "\t" + description
        : symbol;
  }

  private void prose(List<Integer> ofRows, Axis across) {
    String section = "";
    int width = 0;
    for (int row : ofRows) {
      if (parts.containsKey(row)
          || (role(row) == SheetRole.DEFAULTS && (row == 2 || cells.row(row - 1).isEmpty()))) {
        section = label(row, 0);
      }
      // Many notes have one label, and they come and go, so each is known by its first words.
      String start = isNote(row) ? StringUtils.left(label(row, 1), NOTE_START) : "";
      rows.put(row, row < 2 ? BY_POSITION + row : "=" + section + "\t" + label(row, 0) + start);
      columnsByRow.put(row, across);
      width = Math.max(width, cells.row(row).lastKey() + 1);
    }
    IntStream.range(0, width).forEach(column -> across.put(column, BY_POSITION + column));
  }
}
