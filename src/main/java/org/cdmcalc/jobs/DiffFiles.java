package org.cdmcalc.jobs;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Edition;
import org.cdmcalc.analysis.diff.show.DiffPage;
import org.cdmcalc.analysis.diff.show.DiffWorkbook;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.files.ProjectFiles;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** The way from the names of two things to their diff, and from a diff to a file. */
public final class DiffFiles {
  private static final Pattern PROJECT_ENDING =
      Pattern.compile("(?i).*\\.(json|csv|xls[xmb]?|ods)");

  private DiffFiles() {}

  /** Each side is {@code ID@VERSION}, a catalogue file or a project. */
  public static Diff compare(
      Catalogue catalogue, String before, String after, @Nullable Path project) {

    boolean projects = isProject(catalogue, before);
    if (projects != isProject(catalogue, after)) {
      throw new BadInputException(
          "",
          Words.quote(projects ? before : after)
              + " is a project, and "
              + Words.quote(projects ? after : before)
              + " is not. Compare two projects, or two versions with --project.");
    }
    if (projects && project != null) {
      throw new BadInputException("", "These two are projects already. Leave out --project.");
    }
    if (projects) {
      List<RawProject> both = both(before, after, name -> ProjectFiles.read(catalogue, path(name)));
      return Diff.of(catalogue, both.get(0), both.get(1));
    }
    List<Edition> both =
        both(
            before,
            after,
            name ->
                isFile(catalogue, name)
                    ? Edition.read(catalogue, path(name))
                    : Edition.named(catalogue, name));
    return project == null
        ? Diff.of(both.get(0), both.get(1))
        : Diff.of(
            both.get(0),
            both.get(1),
            ProjectFiles.read(both.get(0).catalogue().with(List.of(both.get(0).file())), project));
  }

  /** Writes .html or .xlsx, and never over one of the things that were compared. */
  public static void write(Diff diff, List<String> inputs, Path output) {
    inputs.forEach(input -> OutputFiles.requireNotInput(output, path(input)));
    OutputFiles.write(
        output, content(diff, DocumentFiles.ending(output, List.of(".html", ".xlsx"))));
  }

  static OutputFiles.Content content(Diff diff, String ending) {
    return ending.equals(DocumentFiles.WORKBOOK)
        ? out -> DiffWorkbook.write(diff, out)
        : DocumentFiles.content(DiffPage.of(diff), ending);
  }

  /** Reports the faults of both sides at once. */
  static <S, T> List<T> both(S before, S after, Function<S, T> read) {
    List<T> sides = new ArrayList<>();
    Faults.tryEach(List.of(before, after), side -> sides.add(read.apply(side)));
    return sides;
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException("", Words.quote(name) + " cannot be the name of a file.");
    }
  }

  private static boolean isFile(Catalogue catalogue, String name) {
    return name.matches("(?i).*([/\\\\].*|\\.cdm)")
        || (catalogue.versions(name.split("@", 2)[0]).isEmpty() && Files.exists(path(name)));
  }

  private static boolean isProject(Catalogue catalogue, String name) {
    return PROJECT_ENDING.matcher(name).matches()
        || (isFile(catalogue, name) && Files.isDirectory(path(name)));
  }
}
