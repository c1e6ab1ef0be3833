package org.cdmcalc.xlsx.cells;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;

/**
 * Reads a workbook's cells on another thread, while the caller computes. The parts stay packed in
 * their file, which is open until this is closed.
 */
public final class BackgroundReading implements AutoCloseable {
  private final Archive archive;
  private final List<String> sheets;
  private final FutureTask<Spreadsheet> task;
  private final Thread thread;

  private BackgroundReading(Archive archive, Predicate<String> wanted, boolean withFrames) {
    this.archive = archive;
    Parts parts = Parts.streamed(archive);
    sheets = List.copyOf(WorkbookXml.of(parts).sheetIds().keySet());
    task =
        new FutureTask<>(
            () -> {
              Spreadsheet book = Spreadsheet.of(Spreadsheet.withinLimits(parts));
              sheets.stream().filter(wanted).forEach(book::sheet);
              if (withFrames) {
                WorkbookXml.of(parts).sheets().values().stream()
                    .filter(parts::has)
                    .forEach(parts::frame);
              }
              return book;
            });
    thread = new Thread(task, "reading");
    thread.setDaemon(true);
  }

  /** Messages call the file {@code place}. Other sheets are read only if they are asked for. */
  public static BackgroundReading of(Path file, String place, Predicate<String> wanted) {
    return open(file, place, wanted, false);
  }

  /** Reads every sheet, and also what it has outside its rows. */
  public static BackgroundReading forEditing(Path file, String place) {
    return open(file, place, sheet -> true, true);
  }

  private static BackgroundReading open(
      Path file, String place, Predicate<String> wanted, boolean withFrames) {
    Archive archive = null;
    try {
      archive = Archive.open(file, place);
      return new BackgroundReading(archive, wanted, withFrames);
    } catch (BadInputException e) {
      IOUtils.closeQuietly(archive);
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      IOUtils.closeQuietly(archive);
      throw Parts.damaged(place);
    }
  }

  /** Call this once POI has read a sheet, so that two threads do not initialise its classes. */
  public BackgroundReading start() {
    thread.start();
    return this;
  }

  public List<String> sheets() {
    return sheets;
  }

  /** Waits until the cells are read. */
  public Spreadsheet book() {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw Parts.damaged(archive.place());
    }
  }

  /** A thread that is still reading fails at its next read, and so ends. */
  @Override
  public void close() {
    IOUtils.closeQuietly(archive);
  }
}
