package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Words;

/** What each input served in a run. */
final class Purposes {
  private static final String CHECKS = "Checks";

  private final Result result;
  private final Map<Variable, List<String>> ofResults = new HashMap<>();
  private final Set<Variable> ofOtherFigures = new HashSet<>();
  private final Set<Variable> ofChecks = new HashSet<>();

  Purposes(Result result) {
    this.result = result;
    for (Variable figure : result.figures()) {
      if (!figure.table().isYears() || !result.methodology().results().contains(figure)) {
        collect(figure, ofOtherFigures);
        continue;
      }
      Set<Variable> read = new HashSet<>();
      collect(figure, read);
      String purpose = figure.title();
      read.forEach(
          input -> ofResults.computeIfAbsent(input, unused -> new ArrayList<>()).add(purpose));
    }
    result.checks().forEach(check -> collect(check.condition(), ofChecks));
    // A choice such as "ex ante" may do no more than say which values are fixed.
    ofResults.keySet().stream()
        .flatMap(input -> input.fixedWhen().stream().flatMap(Term::variables))
        .filter(
            choice ->
                choice.type().isText() && result.project().rows(choice.table()).anyGiven(choice))
        .forEach(ofOtherFigures::add);
  }

  /** It stops at another result, since all that serves a part would else serve the whole too. */
  private void collect(Variable variable, Set<Variable> found) {
    Rows rows = result.project().rows(variable.table());
    if (found.add(variable)
        && IntStream.range(0, rows.size()).anyMatch(row -> !rows.isGiven(variable, row))) {
      variable.formula().stream()
          .flatMap(Term::variables)
          .filter(read -> result.isTouched(read) && !result.methodology().results().contains(read))
          .forEach(read -> collect(read, found));
    }
  }

  boolean servesOnlyChecks(Variable input) {
    return of(input).equals(CHECKS);
  }

  /** The last words that all share are said once: "Baseline and leakage emissions". */
  private static String joined(List<String> purposes) {
    String common =
        StringUtils.reverse(
            StringUtils.getCommonPrefix(
                purposes.stream().map(StringUtils::reverse).toArray(String[]::new)));
    if (purposes.size() == 1 || !common.contains(" ")) {
      return String.join("; ", purposes);
    }
    String ending = common.substring(common.indexOf(' '));
    List<String> starts =
        purposes.stream()
            .map(purpose -> purpose.substring(0, purpose.length() - ending.length()))
            .map(start -> start.matches("[A-Z][a-z ]+") ? start.toLowerCase(Locale.ROOT) : start)
            .toList();
    int last = starts.size() - 1;
    return Words.capital(
        String.join(", ", starts.subList(0, last)) + " and " + starts.get(last) + ending);
  }

  /** Whether a figure rests on any value of a tool's, or one of its checks was made. */
  boolean uses(Header tool) {
    return Stream.of(
            ofResults.keySet().stream(),
            ofOtherFigures.stream(),
            result.checks().stream().map(Verdict::condition))
        .flatMap(variables -> variables)
        .anyMatch(variable -> variable.origin().id().equals(tool.id()));
  }

  /** Such as "Baseline emissions". Empty if no figure or check needed it. */
  String of(Variable input) {
    if (ofResults.containsKey(input)) {
      return joined(ofResults.get(input));
    }
    if (ofOtherFigures.contains(input)) {
      return input.section().isEmpty() ? "Results" : input.section();
    }
    if (ofChecks.contains(input)) {
      return CHECKS;
    }
    // A fuel's density does its work as values are read, where no formula touches it.
    return input.symbol().equals(Table.DENSITY) ? "Conversion of units" : "";
  }
}
