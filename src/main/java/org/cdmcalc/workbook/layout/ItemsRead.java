package org.cdmcalc.workbook.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.workbook.layout.NeededFormulas.Formula;

/** Which cells of the calculation a formula reads. */
record ItemsRead(NeededFormulas needed) {
  /**
   * The items whose cells an item's Excel formula names, in the order of the sheet. Of each term,
   * it looks into the given parts.
   */
  List<CalculationItem> of(CalculationItem item, Function<Term, List<Term>> parts) {
    if (item instanceof CalculationItem.Step step
        && step.rate().filter(rate -> !needed.isDead(rate)).isPresent()) {
      Term.Aggregate rate = step.rate().orElseThrow();
      return rate.reduction() == Term.Reduction.IRR
          ? List.of(
              CalculationItem.column(rate),
              CalculationItem.rate(step.table(), rate, Term.Reduction.IRR_COUNT))
          : List.of(CalculationItem.column(rate));
    }
    if (item instanceof CalculationItem.Step step) {
      Term.Aggregate whole = needed.wholeCell(step).orElse(null);
      if (whole != null && needed.picksByKeys(step.table(), whole)) {
        return Stream.concat(
                columns(whole, step.table()),
                parts.apply(whole).stream()
                    .flatMap(limit -> reads(limit, step.table(), needed.formula(item), parts)))
            .toList();
      }
    }
    Formula formula = needed.formula(item);
    return reads(formula.term(), item.table(), formula, parts).toList();
  }

  private Stream<CalculationItem> reads(
      Term term, Table table, Formula formula, Function<Term, List<Term>> parts) {
    CalculationItem.Step step = formula.steps().isEmpty() ? null : formula.steps().get(term);
    if (step != null) {
      return Stream.of(step);
    }
    Stream<CalculationItem> inParts =
        parts.apply(term).stream().flatMap(part -> reads(part, table, formula, parts));
    return switch (term.construct()) {
      case LITERAL, TEXT, TRUTH, GIVEN, MONTHLY, MISSING -> Stream.empty();
      case NEGATE, NOT, ARITHMETIC, COMPARE, LOGIC, IF, DATA_LOOKUP -> inParts;
      case CALL ->
          ((Term.Call) term).function() == Builtin.MEDIAN
              ? Stream.of(CalculationItem.column(table, (Term.Call) term))
              : inParts;
      case REF, LOOKUP, PREVIOUS ->
          Stream.concat(
              inParts, Stream.of(new CalculationItem.Named(((Term.Reading) term).variable())));
      case AGGREGATE -> Stream.concat(readsRows((Term.Aggregate) term, table), inParts);
      case RANK -> Stream.of(CalculationItem.order(table, ((Term.Rank) term).ordering()));
      case SUM_BEFORE -> {
        var sum = (Term.SumBefore) term;
        CalculationItem order = CalculationItem.order(table, sum.ordering());
        yield sum.term().equals(Term.ONE)
            ? Stream.of(order)
            : Stream.of(order, CalculationItem.column(table, sum.term(), sum.type()));
      }
    };
  }

  private Stream<CalculationItem> readsRows(Term.Aggregate aggregate, Table table) {
    Optional<CalculationItem.Step> own = needed.ownCell(table, aggregate);
    return own.isPresent() ? Stream.of(own.get()) : columns(aggregate, table);
  }

  private Stream<CalculationItem> columns(Term.Aggregate aggregate, Table table) {
    CalculationItem column = CalculationItem.column(aggregate);
    return aggregate.reduction() == Term.Reduction.FIRST
        ? Stream.of(CalculationItem.kept(aggregate), column)
        : Stream.concat(Stream.of(column), needed.countCell(table, aggregate).stream());
  }
}
