package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.explain.Origin;
import org.cdmcalc.analysis.report.equations.UsedEquations;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.MonthNotes;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Words;

/** Where an input's values come from, in the project's words or, for a default, the catalogue's. */
record Sources(ShownValues values, UsedEquations equations) {
  private static final int MOST_SOURCES = 4;
  private static final int MOST_NAMED = 2;

  /** Each different source of its rows, on a line of its own. */
  Prose of(Variable input) {
    return equations.constantSource(input).isPresent()
            && !values.rows(input.table()).anyGiven(input)
        ? byDefault(equations.constantSource(input).get())
        : byRow(input, row -> source(input, row));
  }

  /** What holds for all its rows, or else a line for each thing, after the rows that it is for. */
  Prose byRow(Variable input, IntFunction<Prose> said) {
    Map<Prose, List<Integer>> alike =
        values.rowsWithValue(input).boxed().collect(Groups.by(said::apply));
    if (alike.size() <= 1) {
      return Prose.join("", List.copyOf(alike.keySet()));
    }
    Rows rows = values.rows(input.table());
    Function<Integer, String> withoutYear =
        row ->
            input.table().keys().stream()
                .filter(key -> !key.symbol().equals(Table.YEAR_KEY))
                .map(key -> Values.plain(Objects.requireNonNull(rows.given(key, row))))
                .collect(Collectors.joining(" / "));
    List<String> names =
        alike.values().stream().flatMap(same -> same.stream().map(withoutYear).distinct()).toList();
    // The year is named only where it makes a difference.
    Function<Integer, String> name =
        Set.copyOf(names).size() == names.size() ? withoutYear : rows::label;
    Map<Prose, List<String>> named = new LinkedHashMap<>();
    alike.forEach((text, same) -> named.put(text, same.stream().map(name).distinct().toList()));
    boolean oneLongList =
        named.values().stream().filter(all -> all.size() > MOST_NAMED).count() == 1;
    List<Prose> lines =
        named.entrySet().stream()
            .sorted(Comparator.comparing(line -> line.getValue().size() > MOST_NAMED))
            .map(
                line ->
                    Prose.of(
                            (oneLongList && line.getValue().size() > MOST_NAMED
                                    ? "The others"
                                    : Words.list(line.getValue(), MOST_NAMED))
                                + ": ",
                            Style.QUIET)
                        .plus(line.getKey()))
            .toList();
    return Prose.join("\n", lines.stream().limit(MOST_SOURCES).toList())
        .plus(
            lines.size() > MOST_SOURCES ? "\nand " + (lines.size() - MOST_SOURCES) + " more" : "");
  }

  private Prose source(Variable input, int row) {
    Project project = values.result().project();
    Origin origin = Origin.of(project, input, row);
    if (origin.kind() == Origin.Kind.COMPUTED) {
      return Prose.of("Computed");
    }
    if (origin.kind() == Origin.Kind.DEFAULT) {
      return byDefault(origin.source());
    }
    // The section on monthly data says how months make a year.
    String method = project.months().behind(input, row).map(MonthNotes::method).orElse("");
    String source = ownPart(input, origin.source().replace(method, "")).replaceFirst("^[;,] ", "");
    return Prose.of(
            input.isAskedFor() || input.carried().isPresent() ? "" : "Given, not computed. ",
            Style.WARNING)
        .plus(source.isEmpty() ? Prose.of("Not stated", Style.QUIET) : Prose.of(source));
  }

  /** A row's source may go symbol by symbol, as in "FC: meter 1; NCV, EF_CO2: invoices". */
  private static String ownPart(Variable input, String source) {
    List<String> kept = new ArrayList<>();
    boolean concernsIt = true;
    for (String part : source.split("; ")) {
      String[] halves = part.split(": ", 2);
      List<String> symbols = List.of(halves[0].split(", "));
      boolean named =
          halves.length == 2
              && symbols.stream().allMatch(symbol -> input.table().variable(symbol).isPresent());
      concernsIt = named ? symbols.contains(input.symbol()) : concernsIt;
      if (concernsIt) {
        kept.add(named ? halves[1] : part);
      }
    }
    return String.join("; ", kept);
  }

  private Prose byDefault(String source) {
    return values.words().text("Default: " + Words.firstSentence(source));
  }
}
