package org.cdmcalc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.file.PathUtils;

/**
 * What LibreOffice makes of a file. A test that calls it is skipped where it is not installed. It
 * trusts cached values, so they are stripped before a recalculation.
 */
public final class LibreOffice {
  private static final Pattern PRINT_TITLES =
      Pattern.compile("<definedName [^>]*\"_xlnm\\.Print_Titles\"[^>]*>[^<]*</definedName>");

  private LibreOffice() {}

  /**
   * Loads a workbook, recalculates it from nothing, and returns the copy that LibreOffice saved.
   */
  public static Path recalculate(Path workbook, Path scratch)
      throws IOException, InterruptedException {
    return recalculate(List.of(workbook), scratch).get(0);
  }

  /** Returns the recalculated copies, in the same order. */
  public static List<Path> recalculate(List<Path> workbooks, Path scratch)
      throws IOException, InterruptedException {
    return recalculate(workbooks, scratch, UnaryOperator.identity());
  }

  /**
   * The quicker call for a test that only reads cells. It leaves out the headings to repeat on
   * printed pages, on which LibreOffice spends half of its time.
   */
  public static List<Path> recalculateCells(List<Path> workbooks, Path scratch)
      throws IOException, InterruptedException {
    return recalculate(workbooks, scratch, xml -> PRINT_TITLES.matcher(xml).replaceAll(""));
  }

  private static List<Path> recalculate(
      List<Path> workbooks, Path scratch, UnaryOperator<String> editWorkbookPart)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "recalculation");
    List<Path> stripped = new ArrayList<>();
    for (Path workbook : workbooks) {
      Path copy = folder.resolve(stripped.size() + "-" + workbook.getFileName());
      strip(workbook, copy, editWorkbookPart);
      stripped.add(copy);
    }
    return convert(stripped, "xlsx", folder);
  }

  /** Loads a file as it is, and returns a copy saved with this ending, such as xlsx, ods or pdf. */
  public static Path saveAs(Path file, String ending, Path scratch)
      throws IOException, InterruptedException {
    return convert(List.of(file), ending, scratch).get(0);
  }

  private static List<Path> convert(List<Path> files, String ending, Path scratch)
      throws IOException, InterruptedException {
    Path out = Files.createTempDirectory(scratch, "saved").toAbsolutePath();
    var arguments = new ArrayList<>(List.of("--convert-to", ending, "--outdir", out.toString()));
    List<Path> copies = new ArrayList<>();
    for (Path file : files) {
      arguments.add(file.toAbsolutePath().toString());
      copies.add(out.resolve(PathUtils.getBaseName(file) + "." + ending));
    }
    assertThat(copies).as("the files for LibreOffice").isNotEmpty();
    OfficeProcess.make(copies, arguments);
    return copies;
  }

  /** Starts a LibreOffice of its own, which saves these workbooks in the folder's {@code out}. */
  public static List<String> command(Path folder, List<Path> workbooks) throws IOException {
    // Without a window it never notes its version, and then tests its graphics at every start.
    Files.writeString(
        Files.createDirectories(folder.resolve("profile/user"))
            .resolve("registrymodifications.xcu"),
        """
        <oor:items xmlns:oor="http://openoffice.org/2001/registry">
          <item oor:path="/org.openoffice.Setup/Product">
            <prop oor:name="ooSetupLastVersion"><value>99.9</value></prop>
          </item>
        </oor:items>
        """);
    return Stream.concat(
            Stream.of(
                Needs.program("soffice", "libreoffice").toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("out").toString()),
            workbooks.stream().map(Path::toString))
        .toList();
  }

  /** Copies a workbook without its cached values. */
  public static void strip(Path from, Path to) throws IOException {
    strip(from, to, UnaryOperator.identity());
  }

  private static void strip(Path from, Path to, UnaryOperator<String> editWorkbookPart)
      throws IOException {
    try (var in = new ZipFile(from.toFile());
        var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        if (entry.getName().startsWith("xl/worksheets/sheet")) {
          String xml =
              new String(bytes, StandardCharsets.UTF_8)
                  .replaceAll("</f>(<v>[^<]*</v>|<v/>)", "</f>")
                  .replaceAll(" t=\"\\w+\"([^<>]*><f)", "$1");
          assertThat(Pattern.compile("</f>(?!</c>)").matcher(xml).find())
              .as("a cached value is left")
              .isFalse();
          bytes = xml.getBytes(StandardCharsets.UTF_8);
        } else if (entry.getName().equals("xl/workbook.xml")) {
          String xml = editWorkbookPart.apply(new String(bytes, StandardCharsets.UTF_8));
          bytes = xml.getBytes(StandardCharsets.UTF_8);
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(bytes);
      }
    }
  }
}
