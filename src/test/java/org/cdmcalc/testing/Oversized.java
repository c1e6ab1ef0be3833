package org.cdmcalc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * Input that is just past one limit.
 *
 * @param named what the refusal must say, as docs/limits.md states it
 */
public record Oversized(String what, String named, Maker maker) {
  private static final String SIZE = "limit on file size, which is 100 MB";
  private static final String ROWS = "limit on rows, which is 1,000,000";
  private static final String COLUMNS = "limit on columns, which is 16,384";
  private static final String CELLS = "limit on cells, which is 20,000,000";
  private static final String TEXT = "limit on characters in a cell, which is 32,767";
  private static final String NESTING = "limit on nesting, which is 50";
  private static final String WRITTEN = "limit on catalogue and map size, which is 2 MB";
  private static final int TOO_MANY_ROWS = 1_000_001;
  private static final String DEEP = "<a>".repeat(100_000) + "</a>".repeat(100_000);

  /** Makes the input in an empty folder, and returns the arguments of a command that reads it. */
  @FunctionalInterface
  public interface Maker {
    List<Object> make(Path folder) throws IOException;
  }

  @Override
  public String toString() {
    return what;
  }

  public static List<Oversized> all() {
    return Stream.of(sizes(), tables(), contents(), nestings()).flatMap(List::stream).toList();
  }

  private static List<Oversized> sizes() {
    return List.of(
        new Oversized("a large JSON file", SIZE, in -> run(padded(in.resolve("p.json"), "{", 101))),
        new Oversized(
            "a large workbook", SIZE, in -> run(padded(in.resolve("p.xlsx"), "PK\3\4", 101))),
        new Oversized(
            "a large workbook to audit",
            SIZE,
            in -> List.of("audit", padded(in.resolve("p.xlsx"), "PK\3\4", 101))),
        new Oversized(
            "a large CSV file", SIZE, in -> run(padded(csv(in, ""), "year", 101).getParent())),
        new Oversized(
            "a large catalogue",
            WRITTEN,
            in -> List.of("lint", padded(in.resolve("a.cdm"), "#", 3))),
        new Oversized(
            "a large map",
            WRITTEN,
            in -> List.of("run", Zips.EXAMPLE, "--map", padded(in.resolve("a.map"), "#", 3))),
        new Oversized(
            "a large log",
            "limit on log size, which is 4,096 MB",
            in -> readings(padded(in.resolve("l.csv"), "t", 4097))),
        new Oversized(
            "a zip bomb", "limit on unpacked size, which is 1,024 MB", in -> run(bomb(in))),
        new Oversized(
            "a part that understates its size",
            "limit on unpacked size",
            in -> run(understated(in))),
        new Oversized("many parts", "limit on parts, which is 10,000", in -> run(manyParts(in))));
  }

  private static List<Oversized> tables() {
    return List.of(
        new Oversized(
            "rows in CSV",
            ROWS,
            in ->
                run(csv(in, "year,EG_PJ\n" + "2012,1480000\n".repeat(TOO_MANY_ROWS)).getParent())),
        new Oversized(
            "rows in JSON",
            ROWS,
            in ->
                json(
                    in,
                    "{\"tables\":{\"years\":["
                        + "{\"year\":2012,\"EG_PJ\":1480000},".repeat(TOO_MANY_ROWS)
                        + "{}]}}")),
        new Oversized(
            "rows in a sheet",
            ROWS,
            in ->
                rows(
                    in,
                    TOO_MANY_ROWS,
                    row ->
                        "<c r=\"A"
                            + row
                            + "\"><v>2012</v></c><c r=\"B"
                            + row
                            + "\"><v>"
                            + row
                            + "</v></c>")),
        new Oversized(
            "cells in a sheet to map", CELLS, in -> List.of("map", manyCells(in), "AM0107")),
        new Oversized("filled cells in a sheet", CELLS, in -> run(manyCells(in))),
        new Oversized(
            "columns in CSV",
            COLUMNS,
            in -> run(csv(in, "year" + ",x".repeat(45_000_000)).getParent())),
        new Oversized(
            "columns in JSON",
            COLUMNS,
            in ->
                json(
                    in,
                    IntStream.range(0, 20_000)
                        .mapToObj(at -> "\"p" + at + "\":1")
                        .collect(Collectors.joining(",", "{\"parameters\":{", "}}")))),
        new Oversized(
            "cells in CSV",
            CELLS,
            in -> run(csv(in, ("1,".repeat(99) + "1\n").repeat(200_001)).getParent())),
        new Oversized(
            "cells in a sheet",
            CELLS,
            in -> rows(in, 2000, row -> "<c r=\"XFD" + row + "\"><v>1</v></c>")));
  }

  private static List<Oversized> contents() {
    return List.of(
        new Oversized(
            "text in CSV", TEXT, in -> run(csv(in, "year\n" + "x".repeat(40_000)).getParent())),
        new Oversized(
            "90 MB of text in CSV",
            TEXT,
            in -> run(csv(in, "year\n" + "x".repeat(90 << 20)).getParent())),
        new Oversized(
            "90 MB of text in JSON",
            TEXT,
            in -> json(in, "{\"project\":\"" + "x".repeat(90 << 20) + "\"}")),
        new Oversized(
            "text in JSON",
            TEXT,
            in -> json(in, "{\"methodology\":\"" + "x".repeat(40_000) + "\"}")),
        new Oversized(
            "text in a sheet",
            TEXT,
            in ->
                rows(
                    in,
                    1,
                    row -> "<c t=\"inlineStr\"><is><t>" + "x".repeat(5_000_000) + "</t></is></c>")),
        new Oversized(
            "meters",
            "limit on meters, which is 100,000",
            in ->
                readings(
                    Files.writeString(
                        in.resolve("l.csv"),
                        IntStream.rangeClosed(0, 100_000)
                            .mapToObj(at -> "2023-01-01," + at + ",1\n")
                            .collect(Collectors.joining("", "t,m,v\n", ""))))));
  }

  private static List<Oversized> nestings() {
    return List.of(
        new Oversized("deep JSON", NESTING, in -> json(in, "{\"tables\":" + "[".repeat(100_000))),
        new Oversized("a deep sheet", NESTING, in -> rows(in, 1, row -> DEEP)),
        new Oversized(
            "a deep list of sheets",
            NESTING,
            in ->
                run(
                    Zips.edited(
                        "xl/workbook.xml", "<sheets>", DEEP + "<sheets>", in.resolve("p.xlsx")))),
        new Oversized("a deep formula", NESTING, in -> formula(in, "(".repeat(100_000))),
        new Oversized(
            "deep filters",
            "limit on nesting of \"where\", which is 6",
            in -> formula(in, "count(a where k > ".repeat(22))));
  }

  private static List<Object> run(Path project) {
    return List.of("run", project);
  }

  private static List<Object> formula(Path folder, String formula) throws IOException {
    String file = "methodology A version 1 \"A\"\nformula x : number\n  \"x\"\n  = " + formula;
    return List.of("lint", Files.writeString(folder.resolve("a.cdm"), file));
  }

  private static List<Object> readings(Path log) {
    return List.of("readings", log, "--time=t", "--meter=m", "--value=v", "--unit=kWh");
  }

  private static List<Object> json(Path folder, String text) throws IOException {
    return run(Files.writeString(folder.resolve("p.json"), text));
  }

  /** Returns the file of years, in a folder that is a project. */
  private static Path csv(Path folder, String years) throws IOException {
    Files.writeString(folder.resolve("parameters.csv"), "symbol,value\nmethodology,AM0107\n");
    return Files.writeString(folder.resolve("years.csv"), years);
  }

  private static Path padded(Path file, String start, long megabytes) throws IOException {
    try (var out = new RandomAccessFile(Files.writeString(file, start).toFile(), "rw")) {
      out.setLength(megabytes << 20);
    }
    return file;
  }

  private static List<Object> rows(Path folder, int count, IntFunction<String> cells)
      throws IOException {
    String rows =
        IntStream.range(100, 100 + count)
            .mapToObj(row -> "<row r=\"" + row + "\">" + cells.apply(row) + "</row>")
            .collect(Collectors.joining());
    return run(
        Zips.edited(Zips.years(), "</sheetData>", rows + "</sheetData>", folder.resolve("p.xlsx")));
  }

  private static Path bomb(Path folder) throws IOException {
    return repeating("xl/media/image1.bmp", new byte[1 << 20], 1025, folder);
  }

  private static Path manyCells(Path folder) throws IOException {
    String row = "<row>" + "<c><v>1</v></c>".repeat(100) + "</row>";
    return repeating(Zips.years(), row.getBytes(UTF_8), 200_001, folder);
  }

  /** The example, with a part that is these bytes over and over. */
  private static Path repeating(String part, byte[] bytes, int times, Path folder)
      throws IOException {
    Map<String, String> others = Zips.parts(Zips.EXAMPLE);
    others.remove(part);
    return Zips.write(
        others,
        folder.resolve("p.xlsx"),
        zip -> {
          zip.putNextEntry(new ZipEntry(part));
          for (int count = 0; count < times; count++) {
            zip.write(bytes);
          }
        });
  }

  private static Path understated(Path folder) throws IOException {
    Path file =
        Zips.edited(
            Zips.years(),
            "<sheetData>",
            " ".repeat(1 << 24) + "<sheetData>",
            folder.resolve("p.xlsx"));
    byte[] bytes = Files.readAllBytes(file);
    int name = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(Zips.years());
    // In the zip's directory, the unpacked size stands 22 bytes before the name.
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(name - 22, 20_000);
    return Files.write(file, bytes);
  }

  private static Path manyParts(Path folder) throws IOException {
    return Zips.write(
        Zips.parts(Zips.EXAMPLE),
        folder.resolve("p.xlsx"),
        zip -> {
          for (int count = 0; count < 10_000; count++) {
            zip.putNextEntry(new ZipEntry("xl/media/" + count));
          }
        });
  }
}
