package org.cdmcalc.catalogue.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.Words;

/** Checks catalogue files without running anything. */
public final class Lint {
  /** How many files are in order, and what their author should still know. */
  public record Passed(int files, List<Fault> warnings) {}

  private Lint() {}

  /** Checks these files and folders, or the whole catalogue. Throws every fault. */
  public static Passed check(Catalogue catalogue, List<Path> paths) {
    List<Fault> faults = new ArrayList<>();
    List<CatalogueFile> named = new ArrayList<>();
    for (Path path : paths) {
      List<Path> files = Files.isDirectory(path) ? CatalogueFile.below(path) : List.of(path);
      if (files.isEmpty()) {
        faults.add(new Fault(path.toString(), CatalogueFile.NONE_HERE));
      }
      files.forEach(file -> Faults.collect(faults, () -> named.add(CatalogueFile.read(file))));
    }
    Catalogue all = catalogue.with(named);
    List<CatalogueFile> checked = paths.isEmpty() ? all.files() : named;
    checked.forEach(file -> Faults.collect(faults, () -> load(all, file)));
    Faults.throwIfAny(faults);
    return new Passed(
        checked.size(),
        checked.stream().filter(file -> !file.builtIn()).flatMap(Lint::reservedNames).toList());
  }

  private static Stream<Fault> reservedNames(CatalogueFile file) {
    return file.statements().stream()
        .flatMap(
            statement ->
                statement instanceof Statement.TableEntry table
                    ? Stream.of(table.name())
                    : Stream.empty())
        .filter(name -> !Table.sheetName(name.text()).equals(name.text()))
        .map(
            name ->
                name.fault(
                    "Excel reserves the sheet name History, so this table's sheet is called "
                        + Words.quote(Table.sheetName(name.text()))
                        + ". To have one name for both, rename the table."));
  }

  /** Also with each version of a tool that some of its entries wait for. */
  private static void load(Catalogue catalogue, CatalogueFile file) {
    catalogue.load(file);
    for (Statement statement : file.statements()) {
      if (statement instanceof Statement.With with) {
        CatalogueFile tool =
            catalogue
                .exactly(with.tool().id().text(), with.tool().version())
                .orElseThrow(() -> with.tool().id().error("The catalogue has no such version."));
        catalogue.using(List.of(tool.header())).load(file);
      }
    }
  }
}
