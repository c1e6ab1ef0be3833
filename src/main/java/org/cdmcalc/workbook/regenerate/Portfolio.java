package org.cdmcalc.workbook.regenerate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/** Regenerates many workbooks into a folder. One that fails does not stop the rest. */
public final class Portfolio {
  public static final String SUMMARY = "portfolio.xlsx";
  private static final int BAR_WIDTH = 78;
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

  /** A file of more bytes than this has the heap to itself. */
  private static final int LARGE = 1 << 19;

  /** One workbook: what was done or, if that is null, why nothing was. */
  public record Entry(String file, @Nullable Regenerated done, List<Fault> faults) {
    /** Does the job. A fault that has no place of its own gets {@code place}. */
    public static Entry of(String file, String place, Supplier<Regenerated> job) {
      List<Fault> faults;
      try {
        return new Entry(file, job.get(), List.of());
      } catch (BadInputException e) {
        faults = e.faults();
      } catch (RuntimeException | OutOfMemoryError e) {
        faults = List.of(new Fault("", "cdmcalc failed, through no fault of yours: " + e));
      }
      return new Entry(
          file,
          null,
          faults.stream()
              .map(fault -> fault.place().isEmpty() ? new Fault(place, fault.message()) : fault)
              .toList());
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Path summary;

  private Portfolio(Path summary) {
    this.summary = summary;
  }

  /** Takes workbooks, and folders of them. The progress bar is drawn on {@code progress}. */
  public static Portfolio regenerate(
      List<Path> inputs, Target target, Path folder, PrintWriter progress) {
    List<Path> files =
        inputs.stream().flatMap(input -> workbooks(input).stream()).distinct().toList();
    var portfolio = new Portfolio(folder.resolve(SUMMARY));
    requireSafe(files, folder);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          folder.toString(),
          "This folder cannot be made. Several workbooks need a folder to go in.");
    }
    try (ProgressBar bar = bar(files.size(), progress)) {
      var memory = new Semaphore(THREADS, true);
      Function<Path, Entry> job =
          file -> {
            int share = file.toFile().length() > LARGE ? THREADS : 1;
            memory.acquireUninterruptibly(share);
            try {
              return entry(file, target, folder);
            } finally {
              memory.release(share);
              bar.step();
            }
          };
      portfolio.entries.addAll(inParallel(files, job));
    } finally {
      progress.println();
    }
    if (portfolio.written() == 0) {
      throw new BadInputException(portfolio.faults());
    }
    OutputFiles.write(portfolio.summary, summaryOf(portfolio.entries));
    return portfolio;
  }

  /** The workbook that lists each one's figures, and what it needs. */
  public static OutputFiles.Content summaryOf(List<Entry> entries) {
    return out -> PortfolioSheets.write(entries, out);
  }

  public Path summary() {
    return summary;
  }

  public long written() {
    return entries.stream().filter(entry -> entry.done != null).count();
  }

  /** Why some workbooks were not written. */
  public List<Fault> faults() {
    return entries.stream().flatMap(entry -> entry.faults.stream()).toList();
  }

  public boolean needsAttention() {
    return entries.stream().anyMatch(entry -> entry.done == null || entry.done.needsAttention());
  }

  public String text() {
    var table = new TextTable(column -> column == 3 || column == 4);
    table.add(List.of("file", "now under", "figure", "before", "after", "standing"));
    var formats =
        Regenerated.formats(
            entries.stream().flatMap(entry -> PortfolioSheets.headlines(entry).stream()).toList());
    for (Entry entry : entries) {
      Regenerated done = entry.done;
      List<Regenerated.BeforeAndAfter> figures = PortfolioSheets.headlines(entry);
      if (done == null || figures.isEmpty()) {
        table.add(List.of(entry.file, "", "", "", "", PortfolioSheets.standing(entry)));
        continue;
      }
      for (Regenerated.BeforeAndAfter figure : figures) {
        table.add(
            List.of(
                entry.file,
                done.to(),
                (figure.symbol() + " " + figure.row()).strip(),
                Regenerated.shown(figure.before(), formats.apply(figure)),
                Regenerated.shown(figure.after(), formats.apply(figure)),
                done.standing()));
      }
    }
    return table.toString();
  }

  /** One is done first and alone, so that two threads do not initialise POI's classes at once. */
  private static List<Entry> inParallel(List<Path> files, Function<Path, Entry> job) {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<CompletableFuture<Entry>> entries = new ArrayList<>();
      boolean ready = false;
      for (Path file : files) {
        var entry = CompletableFuture.supplyAsync(() -> job.apply(file), pool);
        entries.add(entry);
        ready = ready || entry.join().done != null;
      }
      return entries.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static Entry entry(Path file, Target target, Path folder) {
    String name = name(file);
    return Entry.of(
        name, file.toString(), () -> Regeneration.run(file, target, folder.resolve(name)));
  }

  private static List<Path> workbooks(Path input) {
    if (!Files.isDirectory(input)) {
      return List.of(input);
    }
    try (Stream<Path> listed = Files.list(input)) {
      // Excel keeps a lock file, ~$name.xlsx, beside each open workbook.
      List<Path> found =
          listed
              .filter(
                  file ->
                      name(file).matches("(?i)(?!~\\$|\\.).*\\.(xls[xmb]?|f?ods)")
                          && !isSummary(file))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new BadInputException(input.toString(), "There is no workbook in this folder.");
      }
      return found;
    } catch (IOException e) {
      throw TextFiles.unreadable(input, e);
    }
  }

  /** The summary of an earlier run is no project. */
  private static boolean isSummary(Path file) {
    try {
      return name(file).equals(SUMMARY)
          && Spreadsheet.open(file).sheets().equals(PortfolioSheets.NAMES);
    } catch (BadInputException unreadable) {
      return false;
    }
  }

  private static void requireSafe(List<Path> files, Path folder) {
    if (folder.toString().matches("(?i).*\\.xls[xm]") && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder.toString(), "Several workbooks need a folder to go in. Give -o a folder's name.");
    }
    Set<String> names = new HashSet<>(Set.of(SUMMARY));
    for (Path file : files) {
      if (!names.add(Words.fold(name(file)))) {
        throw new BadInputException(
            file.toString(),
            "Another file in " + folder + " would have this name too. Rename this one.");
      }
      OutputFiles.requireNotInput(folder.resolve(name(file)), file);
    }
  }

  private static ProgressBar bar(int files, PrintWriter progress) {
    return new ProgressBarBuilder()
        .setTaskName("Regenerating")
        .setInitialMax(files)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(250)
        .setConsumer(
            new DelegatingProgressBarConsumer(
                line -> {
                  progress.print("\r" + line);
                  progress.flush();
                },
                BAR_WIDTH))
        .build();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
