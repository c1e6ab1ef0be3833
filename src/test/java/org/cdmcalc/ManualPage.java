package org.cdmcalc;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.text.Words;

/** A methodology's page of the manual, in Markdown, made from its catalogue entries. */
final class ManualPage {
  private final Methodology methodology;
  private final StringBuilder page = new StringBuilder();

  private ManualPage(Methodology methodology) {
    this.methodology = methodology;
  }

  static String of(Methodology methodology) {
    var manual = new ManualPage(methodology);
    manual.opening();
    manual.inputs();
    manual.definitions("Formulas", variable -> variable.role() == Variable.Role.FORMULA);
    manual.definitions(
        "Checks, warnings and requirements", variable -> variable.role().isCondition());
    manual.readings();
    manual.index();
    return manual.page.toString();
  }

  private void opening() {
    page.append("# ")
        .append(methodology.label())
        .append(": ")
        .append(methodology.title())
        .append("\n\n")
        .append("This page is made from the catalogue. `cdmcalc show ")
        .append(methodology.id())
        .append('@')
        .append(methodology.version())
        .append(" SYMBOL` prints any entry.\n\n")
        .append("Results: ")
        .append(
            methodology.results().stream()
                .map(result -> code(result.symbol()))
                .collect(Collectors.joining(", ")))
        .append(".\n");
    for (Header tool : methodology.provenance().tools()) {
      page.append("Formulas and checks of [")
          .append(tool.label())
          .append("](")
          .append(tool.id())
          .append('-')
          .append(tool.version())
          .append(".md) are on its own page.\n");
    }
    Stream.concat(
            methodology.provenance().header().laterVersionNote().stream(),
            methodology.provenance().notes().stream())
        .forEach(note -> page.append('\n').append(escape(note)).append('\n'));
  }

  private void inputs() {
    page.append(
        "\n"
            + "## Inputs\n\n"
            + "An input is needed only on a branch that uses it. `u` is the row's `fuel_unit`.\n");
    for (Table table : methodology.usedTables()) {
      List<Variable> inputs = methodology.inputs(table);
      if (inputs.isEmpty()) {
        continue;
      }
      page.append("\n### ")
          .append(code(table.name()))
          .append("\n\n")
          .append(escape(Words.sentence(table.description())))
          .append(
              table.isParameters()
                  ? ""
                  : table.keyNames().stream()
                      .map(ManualPage::code)
                      .collect(Collectors.joining(", ", " Keys: ", ".")))
          .append('\n');
      table(
          List.of("Symbol", "Unit and limits", "Description", "If blank"),
          inputs.stream()
              .map(
                  input ->
                      List.of(
                          code(input.symbol()),
                          escape(input.accepted()),
                          escape(
                              Words.sentence(input.description())
                                  + (input.monitored().isEmpty()
                                      ? ""
                                      : " Monitored: " + input.monitored())),
                          input.role() != Variable.Role.INPUT
                              ? "Worked out."
                              : input
                                  .formula()
                                  .map(
                                      term ->
                                          code(TermText.of(term))
                                              + " "
                                              + escape(Words.sentence(input.source())))
                                  .orElse(""))));
    }
  }

  private void definitions(String heading, Predicate<Variable> wanted) {
    page.append("\n## ").append(heading).append('\n');
    own()
        .filter(wanted)
        .collect(Collectors.groupingBy(Variable::section, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (section, variables) -> {
              page.append(section.isEmpty() ? "" : "\n### " + escape(section) + "\n");
              table(
                  List.of(
                      "Symbol",
                      variables.get(0).role().isCondition() ? "Kind" : "Unit",
                      "Description",
                      "Formula"),
                  variables.stream()
                      .map(
                          variable ->
                              List.of(
                                  code(variable.label()),
                                  variable.role().isCondition()
                                      ? variable.role().keyword()
                                      : escape(variable.type().unitLabel()),
                                  escape(variable.description()),
                                  code(TermText.of(variable)))));
            });
  }

  private void readings() {
    page.append(
        "\n## Readings\n\nHow the text is read where it is misprinted, ambiguous or silent.\n");
    table(
        List.of("Symbol", "Reading"),
        own()
            .flatMap(
                variable ->
                    variable.notes().stream()
                        .map(note -> List.of(code(variable.symbol()), escape(note))))
            .distinct());
  }

  /** From each place in the text to the entries that cite it. */
  private void index() {
    page.append("\n## From the text to the catalogue\n");
    Map<String, Set<String>> entries =
        new TreeMap<>(
            Comparator.comparing((String place) -> !place.startsWith("equation"))
                .thenComparing(ManualPage::sortable));
    methodology.variables().stream()
        .filter(variable -> variable.origin().equals(methodology.provenance().header()))
        .forEach(
            variable ->
                Stream.concat(
                        variable.equations().stream().map(number -> "equation " + number),
                        variable.references().stream()
                            .filter(reference -> !reference.startsWith("equation")))
                    .forEach(
                        place ->
                            entries
                                .computeIfAbsent(place, unused -> new LinkedHashSet<>())
                                .add(code(variable.label()))));
    table(
        List.of("In the text", "Entries"),
        entries.entrySet().stream()
            .map(entry -> List.of(escape(entry.getKey()), String.join(", ", entry.getValue()))));
  }

  /** Its own entries and those of libraries, which have no page. */
  private Stream<Variable> own() {
    return methodology.variables().stream()
        .filter(methodology::uses)
        .filter(
            variable ->
                variable.origin().isLibrary()
                    || variable.origin().equals(methodology.provenance().header()));
  }

  private void table(List<String> header, Stream<List<String>> rows) {
    page.append('\n');
    Stream.concat(Stream.of(header, Collections.nCopies(header.size(), "---")), rows)
        .forEach(row -> page.append("| ").append(String.join(" | ", row)).append(" |\n"));
  }

  /** Pads numbers, so that equation 10 comes after equation 9. */
  private static String sortable(String place) {
    return Pattern.compile("\\d+")
        .matcher(place)
        .replaceAll(
            number -> "0".repeat(Math.max(0, 6 - number.group().length())) + number.group());
  }

  private static String code(String text) {
    return "`" + text.replace("|", "\\|") + "`";
  }

  private static String escape(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}
