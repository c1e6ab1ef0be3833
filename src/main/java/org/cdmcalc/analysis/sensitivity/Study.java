package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.WhatIf;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a request against a project, and carries it out. */
final class Study {
  /** The table in which a project states uncertainties, if its catalogue uses that library. */
  private static final String TABLE = "uncertainties";

  private static final int FEWEST_DRAWS = 100;
  private static final int MOST_DRAWS = 1_000_000;

  static final String CONSERVATIVE_CLAIM =
      "The claimed figure can lie below the interval, or far from its middle. Where the"
          + " methodology asks for it, the claim takes the conservative limit of each published"
          + " value, all at once. The draws are spread around the published default, so they"
          + " seldom reach all those limits together.";

  @FunctionalInterface
  private interface Reading<T> {
    @Nullable T get() throws BadValueException;
  }

  private record Varied(SelectedRows input, InputRange spread) {}

  private final Result result;
  private final Request request;
  private final Selector selector;
  private final StudiedResult figure;
  private final List<Fault> faults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Study(Result result, Request request) {
    this.result = result;
    this.request = request;
    selector = new Selector(result.project());
    figure =
        read("--result", () -> StudiedResult.of(result, selector, request.result()))
            .orElseThrow(() -> new BadInputException(faults));
  }

  Sensitivity run() {
    List<Varied> varied = varied();
    List<SelectedRows> solved =
        request.solve().stream()
            .flatMap(name -> read("--solve", () -> selector.input(name, figure::reads)).stream())
            .toList();
    Object target = read("--target", () -> BreakEven.target(figure, request.target())).orElse(null);
    if (request.solve().isEmpty() && !request.target().isEmpty()) {
      faults.add(new Fault("--target", "Say with --solve which input is to reach it."));
    }
    if (request.draws() < FEWEST_DRAWS || request.draws() > MOST_DRAWS) {
      faults.add(
          new Fault(
              "--draws",
              "Give a number from " + FEWEST_DRAWS + " to " + Numbers.readable(MOST_DRAWS) + "."));
    }
    List<UncertainInput> uncertainInputs = new ArrayList<>(stated());
    Faults.throwIfAny(faults);
    if (result.anyCheckFailed()) {
      notes.add(
          "A check of the project fails, so some of this is not creditable. cdmcalc run says"
              + " which.");
    }
    List<String> warned = result.warnings().openIds();
    if (!warned.isEmpty()) {
      notes.add(
          "The project has open warnings: " + Words.list(warned, 6) + ". cdmcalc run shows them.");
    }
    notes.addAll(result.warnings().ofUnreadTables());
    List<Swing> swings =
        varied.stream()
            .map(each -> Swing.of(figure, each.input, each.spread))
            .sorted(
                Comparator.comparingDouble((Swing swing) -> Numbers.round(swing.width(), 10))
                    .reversed())
            .toList();
    List<String> held =
        swings.stream().filter(Swing::held).map(swing -> swing.input().name()).toList();
    if (!held.isEmpty()) {
      notes.add(
          "These stop at the limit of what they can be, short of the range: "
              + Words.list(held, 8)
              + ".");
    }
    uncertainInputs.addAll(published(uncertainInputs));
    MonteCarlo monteCarlo =
        uncertainInputs.isEmpty()
            ? null
            : MonteCarlo.of(figure, uncertainInputs, request.draws(), request.seed());
    remark(monteCarlo);
    return new Sensitivity(
        result,
        figure,
        swings,
        solved.stream().map(input -> BreakEven.of(figure, input, target)).toList(),
        monteCarlo,
        List.copyOf(notes));
  }

  /** Those with a range of their own, and what they leave of the others. */
  private List<Varied> varied() {
    Optional<InputRange> usual =
        read(
            "--range",
            () -> {
              InputRange spread = InputRange.parse(request.range());
              if (!spread.relative()) {
                throw new BadValueException(
                    "This range is for every input, so give it in percent. For one input, use"
                        + " --vary.");
              }
              return spread;
            });
    List<Varied> own =
        request.vary().stream()
            .flatMap(text -> read("--vary", () -> varied(text)).stream())
            .toList();
    List<Varied> all = new ArrayList<>(own);
    BiPredicate<Variable, Integer> covered =
        (variable, row) ->
            own.stream()
                .anyMatch(
                    each -> each.input.variable() == variable && each.input.rows().contains(row));
    for (SelectedRows input : selector.inputs(figure::reads)) {
      List<Integer> left =
          input.rows().stream().filter(row -> !covered.test(input.variable(), row)).toList();
      if (usual.isPresent() && !left.isEmpty()) {
        all.add(
            new Varied(
                left.size() == input.rows().size()
                    ? input
                    : selector.cells(input.name() + ", other rows", input.variable(), left),
                usual.get()));
      }
    }
    return all;
  }

  private Varied varied(String text) throws BadValueException {
    int sign = text.indexOf('=', text.lastIndexOf(']') + 1);
    SelectedRows input = selector.input(sign < 0 ? text : text.substring(0, sign), figure::reads);
    InputRange spread = InputRange.parse(sign < 0 ? request.range() : text.substring(sign + 1));
    spread.requireWithin(input.variable());
    return new Varied(input, spread);
  }

  /** The request's, then those of the project's that the request does not name again. */
  private List<UncertainInput.Stated> stated() {
    List<UncertainInput.Stated> stated = new ArrayList<>();
    for (String text : request.uncertainties()) {
      read(
              "--uncertainty",
              () -> {
                if (text.indexOf('=', text.lastIndexOf(']') + 1) < 0) {
                  throw new BadValueException("Say how uncertain it is, as in " + text + "=5%.");
                }
                Varied varied = varied(text);
                return alone(UncertainInput.Stated.of(varied.input, varied.spread), stated);
              })
          .ifPresent(stated::add);
    }
    List<UncertainInput.Stated> requested = List.copyOf(stated);
    Table table = result.methodology().table(TABLE).orElse(null);
    if (table != null && table.keyNames().equals(List.of("input"))) {
      Rows rows = result.project().rows(table);
      for (int index = 0; index < rows.size(); index++) {
        int row = index;
        read(
                rows.place(table.keys().get(0), row),
                () -> {
                  UncertainInput.Stated uncertain = listed(rows, row);
                  return requested.stream()
                          .anyMatch(
                              other ->
                                  other.input().variable() == uncertain.input().variable()
                                      && other.input().rows().containsAll(uncertain.input().rows()))
                      ? null
                      : alone(uncertain, stated);
                })
            .ifPresent(stated::add);
      }
    }
    return stated;
  }

  private UncertainInput.Stated listed(Rows rows, int row) throws BadValueException {
    Double share = number(rows, row, "uncertainty");
    Double lower = number(rows, row, "lower");
    Double upper = number(rows, row, "upper");
    InputRange spread;
    if (share != null) {
      spread = new InputRange(-share, share, true);
    } else if (lower != null && upper != null) {
      spread = new InputRange(lower, upper, false);
    } else {
      throw new BadValueException("Give the uncertainty, or a lower and an upper end.");
    }
    return UncertainInput.Stated.of(selector.input(rows.label(row), figure::reads), spread);
  }

  private static @Nullable Double number(Rows rows, int row, String symbol) {
    Variable column = rows.table().variable(symbol).orElse(null);
    return column != null && column.type().isNumber() ? (Double) rows.given(column, row) : null;
  }

  private static UncertainInput.Stated alone(
      UncertainInput.Stated uncertain, List<UncertainInput.Stated> others)
      throws BadValueException {
    for (UncertainInput.Stated other : others) {
      if (other.input().overlaps(uncertain.input())) {
        throw new BadValueException(
            uncertain.name()
                + " and "
                + other.name()
                + " give a value two uncertainties. Give it one.");
      }
    }
    return uncertain;
  }

  /**
   * The published values that the figure still rests on, once stated ones have taken their place.
   */
  private List<UncertainInput.Published> published(List<UncertainInput> stated) {
    var trial = new WhatIf(result.project());
    stated.forEach(uncertain -> uncertain.draw(trial, 0));
    figure.in(trial);
    Map<Boolean, List<UncertainInput.Published>> byLimits =
        result.methodology().variables().stream()
            .flatMap(variable -> variable.formula().stream())
            .flatMap(formula -> formula.reads(DataTable.class))
            .distinct()
            .flatMap(table -> UncertainInput.Published.in(table).stream())
            .filter(value -> value.wasRead(trial))
            .collect(Collectors.partitioningBy(UncertainInput.Published::hasLimits));
    List<String> fixed =
        byLimits.getOrDefault(false, List.of()).stream().map(UncertainInput::name).toList();
    if (!fixed.isEmpty()) {
      notes.add(
          "These defaults lack a limit in their table, and are not drawn: "
              + Words.list(fixed, 8)
              + ".");
    }
    List<UncertainInput.Published> drawn = byLimits.getOrDefault(true, List.of());
    if (!drawn.isEmpty()) {
      notes.add(CONSERVATIVE_CLAIM);
    }
    return drawn;
  }

  private void remark(@Nullable MonteCarlo run) {
    if (run == null) {
      notes.add(
          "There is no Monte Carlo run, since no input has an uncertainty. State some with"
              + " --uncertainty.");
      return;
    }
    notes.add("The Monte Carlo run takes every input that it does not list as exact.");
    if (run.valueless() > 0) {
      notes.add(
          "In "
              + Numbers.readable(run.valueless())
              + " draws the figure had no value. They are left out, which may bias the rest.");
    }
    if (run.held() > 0) {
      notes.add(
          "In "
              + Numbers.readable(run.held())
              + " draws an input was held at the limit of what it can be.");
    }
  }

  private <T> Optional<T> read(String place, Reading<T> reading) {
    try {
      return Optional.ofNullable(reading.get());
    } catch (BadValueException e) {
      faults.add(new Fault(place, e.problem()));
      return Optional.empty();
    }
  }
}
