package org.cdmcalc.engine;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Binder.UsersOwn;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.files.ProjectFiles;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.project.read.RawProject;
import org.jspecify.annotations.Nullable;

/**
 * How a user's project comes in: bound, and then refused or let off for what only a computation can
 * show. A what-if is bound by {@link Binder} alone.
 */
public final class Intake {
  private Intake() {}

  public static Project open(Catalogue catalogue, Path path) {
    return bind(catalogue, ProjectFiles.read(catalogue, path));
  }

  public static Project bind(Catalogue catalogue, RawProject raw) {
    return admitted(raw, own -> Binder.bind(catalogue, raw, own), null);
  }

  /** Binds to this methodology, whichever the files name. */
  public static Project bind(Catalogue catalogue, Methodology methodology, RawProject raw) {
    return admitted(raw, own -> Binder.bind(catalogue, methodology, raw, own), null);
  }

  /**
   * Binds the files of {@code first} to another version. A new version makes them no newer, so
   * their monthly tables are read only if they were for {@code first}.
   */
  public static Project rebind(
      Project first, Catalogue catalogue, Methodology methodology, RawProject raw) {
    return admitted(raw, own -> Binder.bind(catalogue, methodology, raw, own), first);
  }

  private static Project admitted(
      RawProject raw, Function<UsersOwn, Project> binding, @Nullable Project first) {
    Project project = sparingUsersOwn(raw, binding, first);
    MeterErrors.requireConservative(project);
    return MonthGuards.judged(project);
  }

  /**
   * A project of release 0.1.0 may use names for things of its own that now mean an input or a
   * monthly table. If it may have such things, it is bound once more without them.
   */
  private static Project sparingUsersOwn(
      RawProject raw, Function<UsersOwn, Project> binding, @Nullable Project first) {
    Project whole = binding.apply(UsersOwn.NOTHING);
    Set<Variable> strays = whole.strays().keySet();
    // A value in a table may have come from the monthly ones, so only the parameters tell as yet.
    Predicate<Variable> tells = input -> input.table().isParameters() && !strays.contains(input);
    boolean months =
        (!whole.faults().isEmpty() || whole.months().hasTypedValues())
            && (first == null
                ? !usesNewer(whole, tells)
                : first.months().tables().stream().anyMatch(MonthlyTable::isBesideUsers))
            && new MonthlySheets(raw, whole.methodology()).mayBeOlder();
    if (!months && strays.isEmpty()) {
      return whole;
    }
    Project spared = binding.apply(UsersOwn.in(whole, months));
    return (strays.isEmpty() || agree(spared.withStraysOf(whole), spared))
            && (!months || first != null || isOfFirstRelease(spared))
        ? spared
        : whole;
  }

  /** Whether release 0.1.0 could compute it: it is complete, and uses nothing that is newer. */
  private static boolean isOfFirstRelease(Project project) {
    return project.faults().isEmpty()
        && !usesNewer(project, input -> true)
        && UnfinishedRun.run(project).faults().isEmpty();
  }

  private static boolean usesNewer(Project project, Predicate<Variable> among) {
    return hasNewerInputs(project, among)
        || project.methodology().provenance().documents().stream().anyMatch(Header::onlyWhenNamed)
        || !project.months().logs().stream().allMatch(LogEntry::hasFile);
  }

  private static boolean hasNewerInputs(Project project, Predicate<Variable> among) {
    Methodology methodology = project.methodology();
    return methodology.variables().stream()
        .filter(among)
        .anyMatch(
            variable ->
                methodology.isAdded(variable.symbol())
                    && project.rows(variable.table()).anyGiven(variable));
  }

  /**
   * Whether the strays may be the user's own, as they were in release 0.1.0. In the strict project
   * they are given but unknown, so a figure that is the same in both holds whatever they mean. The
   * release's numbers must be. So must its verdicts, if the project shows that it is newer.
   */
  private static boolean agree(Project strict, Project lenient) {
    Methodology methodology = strict.methodology();
    boolean isNewer = hasNewerInputs(lenient, input -> true);
    var unknown = new Evaluation(strict);
    var blank = new Evaluation(lenient);
    Stream<Variable> checks =
        methodology.conditions().stream().filter(check -> check.role() == Variable.Role.CHECK);
    boolean same =
        Stream.of(methodology.results().stream(), methodology.reports().stream(), checks)
            .flatMap(figures -> figures)
            .filter(
                figure ->
                    !methodology.isAdded(figure.symbol()) && (isNewer || figure.type().isNumber()))
            .allMatch(
                figure ->
                    IntStream.range(0, strict.rows(figure.table()).size())
                        .allMatch(
                            row ->
                                Objects.equals(
                                    unknown.value(figure, row), blank.value(figure, row))));
    // An unfinished project lacks its figures either way.
    return same
        && unknown.refusedButNeeded().stream()
            .map(Variable::symbol)
            .noneMatch(methodology::isAdded);
  }
}
