package org.cdmcalc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;

/** A small workbook of someone else's in a folder, and the commands that take it with a map. */
public record Mapped(Path folder, Path book) {
  /** As for {@link Theirs#write}. A cell such as 2022-01-31 is a date. */
  public static Mapped of(Path folder, String rows, Consumer<Workbook> more) throws IOException {
    return new Mapped(
        folder, Theirs.write(folder.resolve("a.xlsx"), rows, more.andThen(Mapped::dates)));
  }

  public static Mapped of(Path folder, String rows) throws IOException {
    return of(folder, rows, book -> {});
  }

  public static Consumer<Workbook> merged(String... ranges) {
    return book ->
        Stream.of(ranges)
            .map(CellRangeAddress::valueOf)
            .forEach(book.getSheetAt(0)::addMergedRegion);
  }

  public static Consumer<Workbook> formatted(String cell, String format) {
    return book -> {
      var style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(format));
      Theirs.cell(book, cell).setCellStyle(style);
    };
  }

  /** A map of a methodology, with semicolons between its lines. */
  public static String map(String methodology, String lines) {
    return "cdmcalc map 1\nmethodology " + methodology + "\n" + lines.replace("; ", "\n");
  }

  public Cli run(String map) throws IOException {
    return Cli.run("run", book, "--json", "--map", saved(map));
  }

  /** A year's figure, from a run that must succeed. */
  public double figure(String map, int year, String symbol) throws IOException {
    Cli run = run(map);
    assertThat(run.status()).as(map + run.err()).isLessThan(2);
    return run.json().requiredAt("/years/" + year + "/" + symbol).asDouble();
  }

  /** What a run that must be refused says. */
  public String refusal(String map) throws IOException {
    Cli run = run(map);
    assertThat(run.status()).as(run.out()).isEqualTo(2);
    return run.err();
  }

  public Cli audit(String map) throws IOException {
    return Cli.run("audit", book, "--map", saved(map));
  }

  public Cli fill(Draft project, String map, String... options) throws IOException {
    Path json = Files.writeString(folder.resolve("p.json"), project.json());
    return Cli.run(
        Stream.concat(
                Stream.of("fill", json, "--into", book, "--map", saved(map), "-o", filled().book),
                Stream.of(options))
            .toArray());
  }

  /** The copy that {@link #fill} writes. */
  public Mapped filled() {
    return new Mapped(folder, folder.resolve("filled.xlsx"));
  }

  public String draft(String methodology) {
    return Cli.run("map", book, methodology).out();
  }

  private Path saved(String map) throws IOException {
    return Files.writeString(folder.resolve("a.map"), map);
  }

  private static void dates(Workbook book) {
    for (var row : book.getSheetAt(0)) {
      for (var cell : row) {
        if (cell.toString().matches("\\d{4}-\\d\\d-\\d\\d")) {
          cell.setCellValue(LocalDate.parse(cell.toString()));
          formatted(cell.getAddress().toString(), "yyyy-mm-dd").accept(book);
        }
      }
    }
  }
}
