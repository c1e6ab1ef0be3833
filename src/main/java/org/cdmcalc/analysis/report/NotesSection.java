package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Warning;

/** The annex: notes on the data, how the texts were read, and what made the report. */
record NotesSection(ShownValues values, Outline outline) {

  void write(List<Variable> unused) {
    Methodology.Provenance made = values.methodology().provenance();
    List<String> idleTools =
        made.tools().stream()
            .filter(tool -> !values.purposes().uses(tool))
            .map(Header::id)
            .toList();
    outline.add(new Block.Heading(1, "Annex: notes on the calculation"));
    Stream.concat(values.result().project().remarks().stream(), made.remarks().stream())
        .filter(remark -> !idleTools.contains(remark.document()))
        .map(remark -> remark.message().sentence())
        .filter(message -> !message.finding().isEmpty())
        .map(values::finding)
        .distinct()
        .forEach(outline::text);
    if (!unused.isEmpty()) {
      outline.text(
          Prose.of("Given, but needed for no result or check: ")
              .plus(Prose.join(", ", unused.stream().map(ReportWords::symbol).distinct().toList()))
              .plus("."));
    }
    readings();
    outline.note(
        Prose.of(
            "Computed from "
                + values.projectName()
                + " by cdmcalc "
                + Objects.requireNonNullElse(
                    Report.class.getPackage().getImplementationVersion(), "(not packaged)")
                + ". SHA-256 of its catalogue of equations: "
                + made.hash()));
  }

  private void readings() {
    Set<String> warned =
        values.result().warnings().all().stream().map(Warning::id).collect(Collectors.toSet());
    Map<String, Variable> readings = new LinkedHashMap<>();
    for (Variable variable : values.methodology().variables()) {
      if (!variable.notes().isEmpty() && bearsOnTheRun(variable, warned)) {
        variable.readings().stream()
            .map(Message::finding)
            .filter(note -> !note.isEmpty())
            .forEach(note -> readings.putIfAbsent(note, variable));
      }
    }
    Map<Prose, List<Prose>> byPlace = new LinkedHashMap<>();
    readings.forEach(
        (note, variable) ->
            byPlace
                .computeIfAbsent(subject(variable), unused -> new ArrayList<>())
                .add(values.words().text(note)));
    if (!byPlace.isEmpty()) {
      outline.table(
          "How the texts were read, where they are silent, unclear or misprinted",
          List.of("Concerns", "Reading"),
          byPlace.entrySet().stream()
              .map(same -> List.of(same.getKey(), Prose.join(" ", same.getValue())))
              .toList());
    }
  }

  private Prose subject(Variable variable) {
    String place = ReportWords.place(variable, values.methodology());
    return Prose.of(variable.equations().isEmpty() ? "" : place + ": ")
        .plus(values.words().subject(variable));
  }

  private boolean bearsOnTheRun(Variable variable, Set<String> warned) {
    return switch (variable.role()) {
      case CHECK ->
          values.result().checks().stream().anyMatch(check -> check.condition() == variable);
      case WARNING -> warned.contains(variable.symbol());
      case INPUT ->
          values.result().isTouched(variable)
              && (variable.formula().isEmpty()
                  || values.result().defaultedRows(variable).length > 0);
      default ->
          values
              .rowsWithValue(variable)
              .anyMatch(row -> !values.rows(variable.table()).isGiven(variable, row));
    };
  }
}
