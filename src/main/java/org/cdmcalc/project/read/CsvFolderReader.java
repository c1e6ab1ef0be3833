package org.cdmcalc.project.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Encodings;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** Reads a project from a folder that has {@code parameters.csv} and a file for each table. */
public final class CsvFolderReader {
  private static final String ENDING = ".csv";

  /** A larger file is read only if it is one of the tables: it may be a meter's log. */
  private static final int LARGEST_READ_AHEAD = 1 << 20;

  /** A large file, which is read as the small ones beside it were. */
  private record Large(Path file, Optional<Charset> codePage, DecimalMark decimalMark)
      implements RawProject.TableSource {
    @Override
    public String name() {
      return CsvGrid.name(file);
    }

    @Override
    public String place() {
      return file.toString();
    }

    @Override
    public Optional<Stream<List<String>>> firstRows() {
      byte[] head = TextFiles.head(file);
      return Optional.of(
          start(file, head, Encodings.unicode(head).orElse(StandardCharsets.ISO_8859_1))
              .flatMap(grid -> Grid.firstRows(grid.lines())));
    }

    @Override
    public RawTable read(List<String> keys) {
      byte[] bytes = bytes(file);
      List<Warning> warnings = new ArrayList<>();
      Grid grid = grid(file, bytes, Encodings.unicode(bytes), codePage, warnings);
      RawTable table = withMark(grid, decimalMark).read(keys);
      return new RawTable(
          place(), table.headings(), table.rows(), table.decimalMark(), table.remarks(), warnings);
    }
  }

  private CsvFolderReader() {}

  public static RawProject read(Path folder) {
    Map<Path, byte[]> contents = new LinkedHashMap<>();
    Map<Path, byte[]> heads = new LinkedHashMap<>();
    long held = 0;
    for (Path file : csvFiles(folder)) {
      if (file.toFile().length() > LARGEST_READ_AHEAD
          && !Words.fold(CsvGrid.name(file)).equals("parameters")) {
        // Its start still has a say in the folder's code page and decimal mark.
        heads.put(file, TextFiles.head(file));
      } else {
        held += file.toFile().length();
        Limit.FILE_SIZE.check(held, folder.toString());
        contents.put(file, bytes(file));
      }
    }
    // One program saved the files, so they share a code page, and a name must match across them.
    var notUnicode = new ByteArrayOutputStream();
    Map<Path, Charset> unicode = new HashMap<>();
    for (Map<Path, byte[]> files : List.of(contents, heads)) {
      files.forEach(
          (file, bytes) ->
              Encodings.unicode(bytes)
                  .ifPresentOrElse(
                      charset -> unicode.put(file, charset), () -> notUnicode.writeBytes(bytes)));
    }
    Optional<Charset> codePage =
        notUnicode.size() == 0 ? Optional.empty() : Encodings.codePage(notUnicode.toByteArray());
    List<Grid> grids = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    Faults.tryEach(
        contents.keySet(),
        file ->
            grids.add(
                grid(
                    file,
                    Objects.requireNonNull(contents.get(file)),
                    Optional.ofNullable(unicode.get(file)),
                    codePage,
                    warnings)));
    Stream<Grid> starts =
        heads.entrySet().stream()
            .flatMap(
                head ->
                    start(
                        head.getKey(),
                        head.getValue(),
                        unicode.getOrDefault(head.getKey(), StandardCharsets.ISO_8859_1)));
    DecimalMark shared = sharedDecimalMark(Stream.concat(grids.stream(), starts));
    RawProject small =
        Grid.project(
            folder.toString(),
            grids.stream().map(grid -> withMark(grid, shared)).toList(),
            "file named parameters.csv");
    List<RawProject.TableSource> tables = new ArrayList<>(small.tables());
    heads.keySet().forEach(file -> tables.add(new Large(file, codePage, shared)));
    return new RawProject(small.place(), small.parameters(), tables, warnings);
  }

  private static List<Path> csvFiles(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(CsvFolderReader::isCsv).sorted().toList();
    } catch (IOException e) {
      throw TextFiles.unreadable(folder, e);
    }
  }

  private static boolean isCsv(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(ENDING) && !name.startsWith(".") && !name.startsWith("~$");
  }

  private static byte[] bytes(Path file) {
    byte[] bytes = TextFiles.bytes(file, Limit.FILE_SIZE);
    TextSize.checkCsv(bytes, file.toString());
    return bytes;
  }

  /** The whole lines of a head. A fault in them is reported if the file is read as a table. */
  private static Stream<Grid> start(Path file, byte[] head, Charset charset) {
    String text = TextFiles.decode(head, charset);
    try {
      return Stream.of(CsvGrid.parse(file, text.substring(0, text.lastIndexOf('\n') + 1)));
    } catch (BadInputException e) {
      return Stream.empty();
    }
  }

  private static Grid grid(
      Path file,
      byte[] bytes,
      Optional<Charset> unicode,
      Optional<Charset> codePage,
      List<Warning> warnings) {
    Charset charset =
        unicode
            .or(() -> codePage.filter(shared -> Encodings.decodes(bytes, shared)))
            .orElseGet(() -> Encodings.of(bytes, file.toString()));
    warnings.addAll(Encodings.warnings(String.valueOf(file.getFileName()), charset));
    return CsvGrid.parse(file, TextFiles.decode(bytes, charset));
  }

  /** Where a file without commas as separators shows no decimal mark, others like it may. */
  private static DecimalMark sharedDecimalMark(Stream<Grid> grids) {
    Stream<Cell> evidence =
        grids
            .filter(grid -> grid.decimalMark() == DecimalMark.UNKNOWN)
            .flatMap(grid -> grid.lines().stream())
            .filter(
                line -> line.cells().stream().map(Cell::text).noneMatch(ProjectIdentity::isVersion))
            .flatMap(line -> line.cells().stream());
    return DecimalMark.shownBy(evidence, DecimalMark.UNKNOWN);
  }

  private static Grid withMark(Grid grid, DecimalMark shared) {
    return grid.decimalMark() == DecimalMark.UNKNOWN
        ? new Grid(grid.name(), grid.place(), grid.lines(), grid.locator(), shared)
        : grid;
  }
}
