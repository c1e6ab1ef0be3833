package org.cdmcalc.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.workbook.mapped.MappedProject;

/** Where a project comes from. */
public sealed interface ProjectSource {
  Project open(Catalogue catalogue);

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
    public Optional<Path> input() {
      return Optional.of(path);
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
  }

  /** Tables that were sent as JSON, or as the cells of an open workbook. */
  record Sent(RawProject tables) implements ProjectSource {
    @Override
    public Project open(Catalogue catalogue) {
      return Intake.bind(catalogue, tables);
    }
  }
}
