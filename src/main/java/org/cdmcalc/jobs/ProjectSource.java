package org.cdmcalc.jobs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.files.ProjectFiles;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.workbook.own.StoredSummary;
import org.cdmcalc.workbook.regenerate.ResultWorkbook;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.cdmcalc.xlsx.parts.TemporaryCopy;

/** Where a project comes from. */
public sealed interface ProjectSource {
  Project open(Catalogue catalogue);

  /** Computes the project that was opened from here. */
  default Result run(Project opened) {
    return Engine.run(opened);
  }

  /**
   * Writes the result's workbook, with whatever the user added to this one. Returns what they
   * should know about it.
   *
   * @param macros whether the output is an .xlsm file, like the input
   */
  default List<String> writeWorkbook(Result result, boolean macros, OutputStream out)
      throws IOException {
    Workbooks.writeResult(result, out);
    return List.of();
  }

  /** The file or folder that no output may replace. */
  default Optional<Path> input() {
    return Optional.empty();
  }

  /** A workbook, a folder of CSV files or a JSON file. */
  record Saved(Path path) implements ProjectSource {
    @Override
    public Project open(Catalogue catalogue) {
      return Intake.open(catalogue, path);
    }

    @Override
    public Result run(Project opened) {
      Result result = Engine.run(opened);
      return ProjectFiles.isWorkbook(path)
          ? result.withFileWarnings(StoredSummary.warnings(path, result))
          : result;
    }

    @Override
    public List<String> writeWorkbook(Result result, boolean macros, OutputStream out)
        throws IOException {
      return ProjectFiles.isWorkbook(path)
          ? ResultWorkbook.write(result, path, path.toString(), macros, out)
          : ProjectSource.super.writeWorkbook(result, macros, out);
    }

    @Override
    public Optional<Path> input() {
      return Optional.of(path);
    }
  }

  /** A workbook as it was when it was computed. Its file may have changed since, or be gone. */
  final class Remembered implements ProjectSource {
    private final Saved saved;
    private final byte[] bytes;

    Remembered(Saved saved) {
      this.saved = saved;
      try {
        bytes = Files.readAllBytes(saved.path);
      } catch (IOException e) {
        throw TextFiles.unreadable(saved.path, e);
      }
    }

    @Override
    public Project open(Catalogue catalogue) {
      return saved.open(catalogue);
    }

    @Override
    public List<String> writeWorkbook(Result result, boolean macros, OutputStream out)
        throws IOException {
      try (var copy = TemporaryCopy.of(bytes)) {
        return ResultWorkbook.write(result, copy.file(), saved.path.toString(), macros, out);
      }
    }

    @Override
    public Optional<Path> input() {
      return saved.input();
    }
  }

  /** Anyone's workbook, read at the cells that a map names. */
  record Mapped(Path workbook, Path map) implements ProjectSource {
    @Override
    public Project open(Catalogue catalogue) {
      return MappedProject.open(catalogue, workbook, map);
    }

    @Override
    public Optional<Path> input() {
      return Optional.of(workbook);
    }
  }

  /** A workbook that came without a name, as in a request. */
  final class Uploaded implements ProjectSource {
    private final byte[] bytes;

    public Uploaded(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public Project open(Catalogue catalogue) {
      try {
        return Intake.bind(catalogue, WorkbookReader.read(bytes));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public Result run(Project opened) {
      Result result = Engine.run(opened);
      return result.withFileWarnings(StoredSummary.warnings(bytes, result));
    }

    @Override
    public List<String> writeWorkbook(Result result, boolean macros, OutputStream out)
        throws IOException {
      try (var copy = TemporaryCopy.of(bytes)) {
        return ResultWorkbook.write(result, copy.file(), "the workbook", macros, out);
      }
    }
  }

  /** Tables that were sent as JSON, or as the cells of an open workbook. */
  record Sent(RawProject tables) implements ProjectSource {
    @Override
    public Project open(Catalogue catalogue) {
      return Intake.bind(catalogue, tables);
    }
  }
}
