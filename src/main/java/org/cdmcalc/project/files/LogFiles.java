package org.cdmcalc.project.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.meters.LogSums;
import org.cdmcalc.project.meters.MeterLog;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.PartYears;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/**
 * Reads the logs that a project names, and sums them by month. This is the only place where a
 * project's content makes cdmcalc open a file.
 */
final class LogFiles implements LogMonth.LogReader {
  private final Path folder;
  private final List<LocalDate> partYears;

  /** By a log's name, since a project may be bound several times. */
  private final Map<String, LogSums> sumsOfLog = new ConcurrentHashMap<>();

  private LogFiles(RawProject project, Path folder) {
    this.folder = folder;
    partYears = PartYears.cuts(project);
  }

  static RawProject addTo(Catalogue catalogue, RawProject project, Path path) {
    List<Fault> faults = new ArrayList<>();
    List<LogEntry> logs =
        LogEntry.allOf(project, () -> project.identity().methodology(catalogue), faults).stream()
            .filter(LogEntry::hasFile)
            .toList();
    if (logs.isEmpty() || !faults.isEmpty()) {
      return project;
    }
    boolean isFolder = Files.isDirectory(path);
    var files = new LogFiles(project, isFolder ? path : path.resolveSibling(""));
    List<RawProject.TableSource> tables = new ArrayList<>(project.tables());
    if (isFolder) {
      // A log that lies among a project's own CSV files is no unknown table.
      List<Path> found = logs.stream().flatMap(files::foundIfAny).map(Path::normalize).toList();
      tables.removeIf(source -> found.contains(Path.of(source.place()).normalize()));
    }
    tables.add(files);
    return new RawProject(project.place(), project.parameters(), tables, project.warnings());
  }

  private Stream<Path> foundIfAny(LogEntry log) {
    try {
      return find(log).stream();
    } catch (BadInputException reportedWithItsMonths) {
      return Stream.empty();
    }
  }

  @Override
  public String place() {
    return folder.toString();
  }

  /**
   * The kept months hold, as they do in the sheet. The log gives those that are absent or stale.
   */
  @Override
  public List<LogMonth> months(LogEntry log, List<LogMonth> kept, List<Warning> warnings) {
    List<LocalDate> cuts = Stream.concat(partYears.stream(), log.late().cuts().stream()).toList();
    List<Path> files = find(log);
    if (files.isEmpty()) {
      if (kept.isEmpty()) {
        throw new BadInputException(
            log.place().apply("file"),
            "There is no file "
                + Words.quote(log.text("file"))
                + " in "
                + folder.toAbsolutePath().normalize()
                + ".");
      }
      return kept;
    }
    if (kept.isEmpty()) {
      return sum(log, files, cuts, warnings);
    }
    if (kept.stream().anyMatch(month -> month.isStale(log, cuts))) {
      return renewed(log, kept, sum(log, files, cuts, warnings), cuts, warnings);
    }
    try {
      return completed(log, kept, sum(log, files, cuts, warnings), warnings);
    } catch (BadInputException e) {
      warnings.add(
          new Warning(
              "log_unreadable",
              "The kept months of the log "
                  + Words.quote(log.name())
                  + " are used, since it can no longer be read.",
              e.faults().get(0).toString()));
      return kept;
    }
  }

  /** The fresh sums, but for the days of each value that has a source and is not stale itself. */
  private static List<LogMonth> renewed(
      LogEntry log,
      List<LogMonth> kept,
      List<LogMonth> fresh,
      List<LocalDate> cuts,
      List<Warning> warnings) {
    List<LogMonth> months = new ArrayList<>(fresh);
    List<String> lost = new ArrayList<>();
    for (LogMonth typed : kept) {
      if (!typed.hasValue() || typed.source().isEmpty()) {
        continue;
      }
      List<LogMonth> ofMeter =
          fresh.stream()
              .filter(sum -> Words.fold(sum.meter()).equals(Words.fold(typed.meter())))
              .toList();
      List<LogMonth> replaced =
          ofMeter.stream().filter(sum -> typed.days().overlaps(sum.days())).toList();
      if (typed.isStale(log, cuts)
          || ofMeter.isEmpty()
          || !replaced.stream().allMatch(sum -> typed.days().contains(sum.days()))) {
        lost.add((typed.meter() + " " + typed.days()).strip() + " (" + typed.source() + ")");
      } else {
        months.removeAll(replaced);
        months.add(typed);
      }
    }
    warnings.add(
        new Warning(
            "log_summed_again",
            Message.of(
                    ("The log "
                            + Words.quote(log.name())
                            + " was summed again, since its settings or its days")
                        + " were changed. Any edits to its monthly rows that have no source no"
                        + " longer hold.")
                .plusAdvice(
                    lost.isEmpty()
                        ? ""
                        : " Nor do these, so type them again: " + Words.list(lost, 12) + ".")));
    return months;
  }

  private static List<LogMonth> completed(
      LogEntry log, List<LogMonth> kept, List<LogMonth> fresh, List<Warning> warnings) {
    Map<String, List<LogMonth>> keptByMonth = byMonth(kept);
    List<LogMonth> months = new ArrayList<>(kept);
    List<String> differing = new ArrayList<>();
    byMonth(fresh)
        .forEach(
            (month, parts) -> {
              List<LogMonth> old = keptByMonth.get(month);
              if (old == null) {
                months.addAll(parts);
              } else if (!isSubstitute(old, parts)
                  && Math.abs(total(old) - total(parts)) > 1e-9 * Math.abs(total(parts)) + 1e-9) {
                differing.add(month);
              }
            });
    if (!differing.isEmpty()) {
      warnings.add(
          new Warning(
              "log_differs",
              "The log "
                  + Words.quote(log.name())
                  + " gives other sums than its monthly rows have for "
                  + Words.list(differing, 12)
                  + ". The rows are used.",
              "To take the log's, delete those rows."));
    }
    return months;
  }

  /** A value that was typed with its source is meant to differ from readings that fall short. */
  private static boolean isSubstitute(List<LogMonth> kept, List<LogMonth> fresh) {
    return kept.stream().anyMatch(month -> month.hasValue() && !month.source().isEmpty())
        && fresh.stream()
            .anyMatch(month -> month.daysMissing() > 0 || month.found().contains(LogMonth.CUT));
  }

  private static Map<String, List<LogMonth>> byMonth(List<LogMonth> months) {
    return months.stream()
        .collect(
            Collectors.groupingBy(
                month -> (Words.fold(month.meter()) + " " + YearMonth.from(month.from())).strip(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private static double total(List<LogMonth> months) {
    return months.stream().filter(LogMonth::hasValue).mapToDouble(LogMonth::measured).sum();
  }

  private List<LogMonth> sum(
      LogEntry log, List<Path> files, List<LocalDate> cuts, List<Warning> warnings) {
    LogSums sums =
        sumsOfLog.computeIfAbsent(
            Words.fold(log.name()),
            unused ->
                MeterLog.sum(
                    files,
                    new Settings(log.settings(), name -> "the setting " + name, log.place()),
                    cuts));
    if (sums.mayBeCounter() && log.text("counter").isEmpty()) {
      throw new BadInputException(
          log.place().apply("counter"),
          "The values of "
              + Words.quote(log.text("file"))
              + " only rise, as a counter's do. Say whether they are one, with yes or no under"
              + " counter.");
    }
    sums.warnings().stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
    String settings = log.fingerprint();
    return sums.periods().stream()
        .map(
            sum ->
                new LogMonth(
                    log.name(),
                    sum.meter(),
                    sum.from(),
                    sum.to(),
                    sum.amount(),
                    sums.unit(),
                    sum.hours(),
                    Stream.of(sum.found(), sum.cut() ? LogMonth.CUT : "")
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("; ")),
                    settings,
                    "",
                    column -> log.place().apply("file")))
        .toList();
  }

  /** A project from someone else must not lead to another machine, so only relative paths count. */
  private List<Path> find(LogEntry log) {
    String written = log.text("file").replace('\\', '/');
    if (written.startsWith("/") || written.contains(":")) {
      throw new BadInputException(
          log.place().apply("file"),
          "Give the log's path from the project's folder, such as logs/heat.csv.");
    }
    int slash = written.lastIndexOf('/') + 1;
    String name = written.substring(slash);
    try {
      Path parent = folder.resolve(written.substring(0, slash));
      if (!name.contains("*") || !Files.isDirectory(parent)) {
        return name.contains("*")
            ? List.of()
            : Stream.of(parent.resolve(name)).filter(Files::isRegularFile).toList();
      }
      var pattern =
          Pattern.compile(
              Stream.of(name.split("\\*+", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining(".*", "(?![.~])", "")),
              Pattern.CASE_INSENSITIVE);
      try (Stream<Path> files = Files.list(parent)) {
        return files
            .filter(file -> pattern.matcher(String.valueOf(file.getFileName())).matches())
            .filter(Files::isRegularFile)
            .sorted()
            .toList();
      } catch (IOException e) {
        throw TextFiles.unreadable(parent, e);
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(log.place().apply("file"), "No file can have this name.");
    }
  }
}
