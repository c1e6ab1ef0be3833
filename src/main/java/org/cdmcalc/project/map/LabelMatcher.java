package org.cdmcalc.project.map;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Words;

/** Guesses which variables a label in a workbook may name. */
final class LabelMatcher {
  private static final Map<String, String> GREEK =
      Map.of(
          "η", "eta", "ρ", "rho", "λ", "lambda", "δ", "delta", "Δ", "delta", "ε", "epsilon", "θ",
          "theta");
  private static final Set<String> FILLERS =
      Set.of(
          "the", "of", "in", "a", "an", "that", "for", "to", "year", "y", "by", "from", "and", "s");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final double LEAST_OVERLAP = 0.8;

  /** A workbook more likely shows a result than a step with a like description. */
  private static final double LEAST_FOR_A_RESULT = 0.65;

  /** What a label names. A symbol is better evidence than a description. */
  record Match(List<Variable> variables, boolean bySymbol) {}

  private final List<Variable> results;
  private final Map<String, List<Variable>> bySymbol;
  private final Map<Variable, Set<String>> descriptions = new LinkedHashMap<>();
  private final Map<String, Match> known = new HashMap<>();

  LabelMatcher(Methodology methodology) {
    results = methodology.results();
    List<Variable> variables =
        methodology.usedTables().stream()
            .flatMap(table -> table.variables().stream())
            .filter(variable -> methodology.uses(variable) && !variable.role().isCondition())
            .toList();
    bySymbol =
        variables.stream()
            .collect(Collectors.groupingBy(variable -> Words.fold(bare(variable.symbol()))));
    variables.forEach(
        variable -> descriptions.put(variable, words(variable.description().split("[.:,] ")[0])));
  }

  Match match(String label) {
    return known.computeIfAbsent(label, this::search);
  }

  /** The first unit of the variable that one of these texts states. */
  static String unit(Variable variable, List<String> texts) {
    if (!variable.type().hasUnits()) {
      return "";
    }
    var fit = new UnitFit(variable);
    return texts.stream()
        .flatMap(text -> UnitLabels.inText(text).flatMap(fit::fitted).stream())
        .filter(unit -> unit.matches("[^#\"']*"))
        .findFirst()
        .orElse("");
  }

  private Match search(String label) {
    String text =
        BRACKETED
            .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
            .replaceAll(" ")
            .strip();
    for (Map.Entry<String, String> letter : GREEK.entrySet()) {
      text = text.replace(letter.getKey(), letter.getValue());
    }
    // The texts write indexes after a symbol, as in FCi,j,y.
    int indexes = text.matches(".*[,_ ] ?[a-z]") ? 4 : text.matches(".*[A-Z]y") ? 1 : 0;
    String bare = bare(text);
    for (int cut = 0; cut <= indexes && cut < bare.length(); cut++) {
      String stem = bare.substring(0, bare.length() - cut);
      List<Variable> named =
          bySymbol.getOrDefault(Words.fold(stem), List.of()).stream()
              .filter(
                  variable ->
                      stem.length() > 2
                          || bare(variable.symbol()).equals(stem)
                          || variable.symbol().contains("_"))
              .toList();
      if (!named.isEmpty() && bare.substring(stem.length()).matches("[hijkmnxy]*")) {
        return new Match(named, true);
      }
    }
    Set<String> words = words(text);
    double best =
        descriptions.values().stream().mapToDouble(other -> overlap(words, other)).max().orElse(0);
    List<Variable> like =
        results.stream()
            .filter(
                result ->
                    overlap(words, descriptions.getOrDefault(result, Set.of()))
                        >= LEAST_FOR_A_RESULT)
            .toList();
    if (best < 1 && like.size() == 1) {
      return new Match(like, false);
    }
    return new Match(
        descriptions.entrySet().stream()
            .filter(entry -> best >= LEAST_OVERLAP && overlap(words, entry.getValue()) == best)
            .map(Map.Entry::getKey)
            .toList(),
        false);
  }

  private static double overlap(Set<String> some, Set<String> others) {
    long common = some.stream().filter(others::contains).count();
    return common < 2 ? 0 : 2.0 * common / (some.size() + others.size());
  }

  private static String bare(String symbol) {
    return symbol.replaceAll("[\\s_,.:-]", "");
  }

  static Set<String> words(String text) {
    return Arrays.stream(Words.fold(text).split("[^\\p{L}\\p{N}]+"))
        .filter(word -> !word.isEmpty() && !FILLERS.contains(word))
        .collect(Collectors.toSet());
  }
}
