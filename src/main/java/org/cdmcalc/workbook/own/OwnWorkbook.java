package org.cdmcalc.workbook.own;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetPart;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Fingerprints;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/** A workbook in cdmcalc's layout, and which of its sheets are cdmcalc's and not the user's. */
public final class OwnWorkbook {

  /** How the second row ends on the sheets that a result may no longer have. */
  private static final Map<String, String> REMARKS =
      Map.of(
          SheetNames.GUIDE,
          "a form issued by the UNFCCC.",
          SheetNames.EQUATIONS,
          "in the catalogue's words.",
          SheetNames.DEFAULTS,
          "does not read edits here.");

  private final Spreadsheet book;
  private final Methodology methodology;
  private final Map<String, SheetLabels> sheets = new LinkedHashMap<>();
  private @Nullable Fingerprints written;
  private @Nullable Boolean hasItsFormulas;

  OwnWorkbook(Spreadsheet book, Methodology methodology, Predicate<String> isOurs) {
    this.book = book;
    this.methodology = methodology;
    for (String name : book.sheets()) {
      SheetRole.of(name, methodology)
          .filter(
              role ->
                  (role.isInput() && MonthlySheets.tableOf(name, methodology).isEmpty())
                      || isOurs.test(name))
          .map(
              role ->
                  new SheetLabels(
                      book.sheet(name),
                      role,
                      methodology,
                      role.isInput() ? this::typed : this::linked))
          .filter(sheet -> !isUsersOwn(sheet))
          .ifPresent(sheet -> sheets.put(name, sheet));
    }
  }

  /** A sheet of the user's may be older than the table whose name it has. */
  private boolean isUsersOwn(SheetLabels sheet) {
    String name = sheet.cells().name();
    if (sheet.cells().rows().isEmpty()) {
      return false;
    }
    return Explanations.isNamed(name, methodology) || sheet.isMonthly()
        ? sheet.header() < 0
        : sheet.role().isInput()
            && SheetRole.table(name, methodology)
                .filter(table -> methodology.isAdded(table.name()))
                .filter(
                    table ->
                        table.variables().stream()
                                .flatMap(
                                    variable ->
                                        sheet
                                            .column(sheet.header(), Words.fold(variable.symbol()))
                                            .stream())
                                .count()
                            < 2)
                .isPresent();
  }

  /** A user's file. A sheet of theirs may have a name such as Notes, so its text decides. */
  public static OwnWorkbook found(Spreadsheet book, Methodology methodology, OwnWorkbook fresh) {
    boolean calculates =
        book.sheets().stream()
            .anyMatch(
                name -> SheetRole.of(name, methodology).orElse(null) == SheetRole.CALCULATION);
    Fingerprints written = recordOf(book, methodology);
    return new OwnWorkbook(
        book,
        methodology,
        name -> {
          if (written.has(book.sheet(name), 1, book.sheet(name).at(1, 0))) {
            return true;
          }
          if (MonthlySheets.tableOf(name, methodology).isPresent()) {
            // One that was read has its place in the fresh workbook.
            return fresh.counterpart(name).isPresent() || hasOurCaption(book.sheet(name));
          }
          String remark = book.sheet(name).text(1, 0);
          String ours = fresh.sheets.containsKey(name) ? fresh.book.sheet(name).text(1, 0) : "";
          return (!ours.isEmpty() && remark.endsWith(ours.substring(ours.length() * 2 / 3)))
              || (REMARKS.containsKey(name) && remark.endsWith(REMARKS.get(name)))
              || (calculates && SheetRole.of(name, methodology).orElseThrow() != SheetRole.PROSE);
        });
  }

  /**
   * With a template's sheet for each of another workbook's that this one lacks. That shows what
   * cdmcalc wrote on such a sheet, so that the rest can be kept.
   */
  public OwnWorkbook withTemplateSheetsOf(OwnWorkbook other) {
    if (other.sheets.keySet().stream().allMatch(name -> counterpart(name).isPresent())) {
      return this;
    }
    Map<String, SheetCells> all = FreshWorkbook.template(methodology);
    sheets.forEach((name, sheet) -> all.put(name, sheet.cells()));
    return new OwnWorkbook(Spreadsheet.of(all, book.names()), methodology, name -> true);
  }

  private static boolean hasOurCaption(SheetCells sheet) {
    return sheet.rows().stream()
        .anyMatch(row -> sheet.text(row, 0).equals(MonthlySheets.START_CAPTION));
  }

  public Spreadsheet book() {
    return book;
  }

  /** Its own record of what cdmcalc wrote. */
  public Fingerprints written() {
    if (written == null) {
      written = recordOf(book, methodology);
    }
    return written;
  }

  /** In a workbook of format 1, such names came with a sheet that was copied from another. */
  private static Fingerprints recordOf(Spreadsheet book, Methodology methodology) {
    if (book.name(SheetNames.FORMAT_NAME, "")
        .filter(name -> name.formula().equals("1"))
        .isPresent()) {
      return new Fingerprints();
    }
    Fingerprints record = Fingerprints.in(book.names());
    List<String> names =
        new ArrayList<>(List.of(SheetNames.SUMMARY, SheetNames.CHECKS, SheetNames.BY_MONTH));
    for (Table table : methodology.tables()) {
      names.addAll(List.of(table.sheetName(), SheetNames.calculation(table)));
      names.addAll(MonthlySheets.sheetNames(table));
    }
    record.followRenamed(book, names);
    return record;
  }

  /** Those of cdmcalc's sheets that the figures rest on, other than the inputs. */
  public List<SheetLabels> computedSheets() {
    return sheets.values().stream()
        .filter(sheet -> !sheet.role().isInput() && sheet.role() != SheetRole.PROSE)
        .toList();
  }

  /** Whether its record shows that each formula is in its cell, and reads the cells that it did. */
  public boolean hasItsFormulas() {
    if (hasItsFormulas == null) {
      hasItsFormulas =
          !written().isEmpty()
              && !written().anyRenamed()
              && computedSheets().stream()
                  .allMatch(sheet -> written().hasAllFormulas(sheet.cells()));
    }
    return hasItsFormulas;
  }

  /** Whether it is worth comparing the text of each formula with a fresh workbook's. */
  public boolean mayHaveRepointedFormulas() {
    return !written().isEmpty() && !written().anyRenamed() && !hasItsFormulas();
  }

  /** Whether its formulas may read a defined name. One of a copied sheet serves only that copy. */
  public boolean reads(Spreadsheet.Name name) {
    return name.scope().isEmpty() || sheets.containsKey(name.scope());
  }

  public Methodology methodology() {
    return methodology;
  }

  /** cdmcalc's sheets, by name. */
  public Map<String, SheetLabels> sheets() {
    return sheets;
  }

  public Optional<SheetLabels> sheet(SheetRole role) {
    return sheets.values().stream().filter(sheet -> sheet.role() == role).findFirst();
  }

  /**
   * Whether both list the same warnings. Those about a project's files come and go without any edit
   * of a value, as when the user adds a sheet.
   */
  public boolean listsSameWarnings(OwnWorkbook other) {
    return listedWarnings().equals(other.listedWarnings());
  }

  private List<String> listedWarnings() {
    return sheet(SheetRole.CHECKS).stream()
        .flatMap(
            checks ->
                checks.cells().rows().stream()
                    .filter(
                        row ->
                            checks.isIn(SheetPart.WARNING_LIST, row)
                                && !checks.cells().at(row, 1).isFormula())
                    .map(row -> checks.cells().text(row, 0) + " " + checks.cells().text(row, 1)))
        .toList();
  }

  /** The sheet that does here what this one does in another workbook. */
  public Optional<SheetLabels> counterpart(String sheet) {
    String wanted = SheetNames.identity(sheet);
    return Optional.ofNullable(sheets.get(sheet))
        .or(
            () ->
                sheets.values().stream()
                    .filter(own -> SheetNames.identity(own.cells().name()).equals(wanted))
                    .findFirst())
        .or(() -> host(sheet));
  }

  /** The sheet that has taken in another's rows: release 0.1.0 calculated the parameters apart. */
  public Optional<SheetLabels> host(String sheet) {
    Table parameters = methodology.parameters();
    return Optional.of(SheetNames.calculation(parameters, methodology))
        .filter(name -> sheet.equalsIgnoreCase(SheetNames.calculation(parameters)))
        .filter(name -> !name.equalsIgnoreCase(sheet))
        .map(sheets::get);
  }

  /** The cell here that stands for the same as a cell of another workbook. */
  public Optional<Address> same(SheetLabels other, int row, int column) {
    if (other.isFormerMonths()) {
      return sheets.values().stream()
          .filter(own -> own.isMonthly() && !other.isHeading(row))
          .flatMap(own -> inMonthlySheet(own, other, row, column).stream())
          .findFirst();
    }
    return counterpart(other.cells().name())
        .flatMap(
            own ->
                other
                    .rowLabel(row)
                    .flatMap(own::row)
                    .flatMap(
                        at ->
                            other
                                .columnLabel(row, column)
                                .flatMap(label -> own.column(at, label))
                                .map(found -> new Address(own.cells().name(), at, found))));
  }

  /** A log's row has one value, which stands under its symbol. */
  private Optional<Address> inMonthlySheet(
      SheetLabels own, SheetLabels former, int row, int column) {
    String label = former.columnLabel(row, column).orElse("");
    return former
        .rowLabel(row)
        .flatMap(own::row)
        .flatMap(
            at ->
                (label.equals("measured")
                        ? own.columns(at).stream()
                            .filter(
                                one ->
                                    one > 1 && one < own.column(at, MonthlySheets.SOURCE).orElse(0))
                            .filter(one -> own.cells().at(at, one).isNumber())
                            .findFirst()
                        : own.column(at, label))
                    .map(found -> new Address(own.cells().name(), at, found)));
  }

  /** Whether its Summary or its Guide says that it was made from this methodology's very files. */
  public boolean namesCatalogueOf(Methodology other) {
    return methodology.label().equals(other.label())
        && Stream.of(SheetNames.SUMMARY, SheetNames.GUIDE)
            .flatMap(name -> counterpart(name).stream())
            .anyMatch(sheet -> namesCatalogueOf(sheet.cells(), other));
  }

  static boolean namesCatalogueOf(SheetCells sheet, Methodology methodology) {
    String hash = methodology.provenance().hash();
    return sheet.rows().stream().anyMatch(row -> sheet.text(row, 1).equals(hash));
  }

  /** Whether the same release made both, from the same catalogue files. */
  public boolean isMadeLike(OwnWorkbook fresh) {
    return namesCatalogueOf(fresh.methodology) && release().equals(fresh.release());
  }

  private Optional<String> release() {
    return book.name(SheetNames.RELEASE_NAME, "").map(Spreadsheet.Name::formula);
  }

  /** What a cell of an input sheet shows: a key may be merged down, or be a formula. */
  private Cell typed(Address at) {
    return book.calculated(
            book.sheet(at.sheet())
                .mergedAt(at)
                .filter(area -> area.left() == at.column())
                .map(Area::first)
                .orElse(at))
        .value();
  }

  /**
   * The Summary's years are links to typed cells, and a script saves them without their values.
   * {@link Spreadsheet#calculated} would also work out each formula beside them, and all it reads.
   */
  private Cell linked(Address at) {
    Content content = book.at(at);
    Cell stored = content.value();
    if (content.isFormula()
        && (stored.kind() == Cell.Kind.UNUSABLE || stored.isBlank() || stored.equals(Cell.of(0)))) {
      return Formulas.references(content.formula()).stream()
          .filter(reference -> reference.text().equals(content.formula()))
          .flatMap(reference -> reference.area(at.sheet()).stream())
          .filter(area -> book.sheets().contains(area.sheet()))
          .map(area -> book.at(area.first()))
          .filter(source -> !source.isFormula())
          .map(Content::value)
          .findFirst()
          .orElse(Cell.BLANK);
    }
    return stored;
  }
}
