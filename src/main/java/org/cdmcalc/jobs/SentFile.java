package org.cdmcalc.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.function.IOFunction;
import org.cdmcalc.project.files.WorkbookFile;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.xlsx.parts.TemporaryCopy;

/** A file that came in a request. Its name is only a label, and is never opened. */
public final class SentFile {
  private static final int LONGEST_NAME = 200;

  /** How a zip file, an .xls file and a PDF file start. */
  private static final List<String> NO_JSON = List.of("PK", "\u00D0\u00CF\u0011\u00E0", "%PDF");

  private final String name;
  private final byte[] bytes;

  /** The name may be empty. Any folder in it is dropped. */
  public SentFile(String name, byte[] bytes) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String plain = last.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "").strip();
    this.name = plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
    this.bytes = bytes;
  }

  public String name() {
    return name;
  }

  /** The same file, whose name has another stem. */
  SentFile renamed(String stem) {
    return new SentFile(stem + name.replaceFirst(".*?(\\.\\w+)?$", "$1"), bytes);
  }

  /** Its name without the ending, or {@code otherwise} if that leaves nothing. */
  public String stem(String otherwise) {
    String stem = name.replaceFirst("\\.\\w*$", "");
    return stem.matches("\\.*") ? otherwise : stem;
  }

  /** The name of a file that is made from this one, such as its "report.html". */
  public String nameFor(String made) {
    return stem("").isEmpty() ? made : stem("") + "-" + made;
  }

  /** Whatever is not is read as a workbook, whose reader says what it is instead. */
  public boolean isJson() {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
    return NO_JSON.stream().noneMatch(start::startsWith)
        && (name.isEmpty() || name.toLowerCase(Locale.ROOT).endsWith(".json"));
  }

  /** For one of several projects. */
  public PeriodJobs.Named named() {
    return new PeriodJobs.Named(place(), isJson() ? new ProjectSource.Sent(tables()) : workbook());
  }

  /** The places in it are just cells. */
  public ProjectSource.Held workbook() {
    return new ProjectSource.InMemory(bytes, place());
  }

  /** Each place in them starts with the file's name. */
  RawProject tables() {
    try {
      return isJson()
          ? JsonReader.read(bytes, place())
          : WorkbookReader.read(bytes, place(), place() + ", ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  MapFile map() {
    return MapFile.read(bytes, name.isEmpty() ? "the map" : name);
  }

  /** Lends it as a temporary file, for as long as the step takes. */
  <T> T lend(IOFunction<WorkbookFile, T> step) {
    try (var copy = TemporaryCopy.of(bytes)) {
      return step.apply(new WorkbookFile(copy.file(), place(), true));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String place() {
    return name.isEmpty() ? WorkbookReader.NAMELESS : name;
  }
}
