package org.cdmcalc.jobs.functions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.read.OpenWorkbook;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Words;

/** All the functions of a catalogue. It is never changed, and threads may share it. */
public final class Functions {
  /** What Excel accepts. A formula whose name does not fit can still be had by its symbol. */
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{2,63}");

  /**
   * The answers to a batch, in the order of its calls.
   *
   * @param evaluations how many distinct sets of inputs were computed
   */
  public record Answers(List<Answer> answers, int evaluations) {}

  private final Catalogue catalogue;
  private final Map<String, FormulaFunction> formulas = new LinkedHashMap<>();

  public Functions(Catalogue catalogue) {
    this.catalogue = catalogue;
    for (String id :
        catalogue.documents().stream().map(file -> file.header().id()).distinct().toList()) {
      catalogue.byPreference(id).forEach(file -> add(catalogue.load(file)));
    }
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public List<FormulaFunction> formulas() {
    return List.copyOf(formulas.values());
  }

  public Optional<FormulaFunction> formula(String name) {
    return Optional.ofNullable(formulas.get(Words.fold(name)));
  }

  /** The general functions, and then those of the formulas. */
  public List<Signature> signatures() {
    return Stream.concat(
            Arrays.stream(General.values()).map(General::signature),
            formulas.values().stream().map(FormulaFunction::signature))
        .toList();
  }

  /** The sheets whose cells a batch needs, in lower case. Of the others it needs only the names. */
  public List<String> inputSheets() {
    return Stream.concat(
            catalogue.documents().stream()
                .flatMap(file -> catalogue.load(file).tables().stream())
                .flatMap(
                    table ->
                        Stream.concat(
                            Stream.of(table.name(), SheetNames.identity(table.name())),
                            MonthlySheets.sheetNames(table).stream()))
                .map(Words::fold),
            Stream.of(Explanations.TABLE, LogEntry.TABLE, LogMonth.TABLE))
        .distinct()
        .sorted()
        .toList();
  }

  /** Answers calls that were made in one workbook. A fault in one leaves the others alone. */
  public Answers answer(OpenWorkbook workbook, List<Call> calls) {
    return new Batch(this, workbook).answer(calls);
  }

  /** The formulas that bear a document's name: its own and its libraries', but not its tools'. */
  private static Stream<Variable> formulasOf(Methodology methodology) {
    return methodology.variables().stream()
        .filter(
            variable ->
                variable.role() == Variable.Role.FORMULA
                    || (variable.role() == Variable.Role.INPUT
                        && variable.formula().isPresent()
                        && !variable.equations().isEmpty()))
        .filter(
            variable ->
                variable.origin().isLibrary()
                    ? methodology.uses(variable)
                    : variable.origin().id().equals(methodology.id())
                        || methodology.results().contains(variable))
        .filter(variable -> !isWorkingStep(variable, methodology));
  }

  /**
   * A function's name must last for ever, so a built-in formula that only leads to others has none.
   * Those of release 0.1.0 keep theirs.
   */
  private static boolean isWorkingStep(Variable variable, Methodology methodology) {
    return methodology.isAdded(variable.symbol())
        && variable.equations().isEmpty()
        && !variable.isAskedFor()
        && !methodology.results().contains(variable)
        && !methodology.reports().contains(variable)
        && Stream.of(PeriodFigure.CLOSING_DEFICIT, PeriodFigure.CLAIMABLE)
            .noneMatch(figure -> methodology.variable(figure).orElse(null) == variable);
  }

  private void add(Methodology methodology) {
    String prefix = methodology.id().replaceAll("[^A-Za-z0-9]", "") + "_";
    Map<String, List<Variable>> bySymbol =
        formulasOf(methodology)
            .collect(
                Collectors.groupingBy(
                    variable -> Words.fold(variable.symbol()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<Variable> same : bySymbol.values()) {
      List<Variable> variables =
          same.stream().sorted(Comparator.comparing(Symbols::isOfRows)).toList();
      String name = prefix + variables.get(0).symbol();
      if (!NAME.matcher(name).matches() || General.named(name).isPresent()) {
        continue;
      }
      FormulaFunction other =
          formulas.putIfAbsent(Words.fold(name), new FormulaFunction(name, methodology, variables));
      if (other != null && !other.methodology().id().equalsIgnoreCase(methodology.id())) {
        throw new BadInputException(
            methodology.label(),
            "Its function "
                + name
                + " would have the name of one of "
                + other.methodology().id()
                + ". Rename the methodology.");
      }
    }
  }
}
