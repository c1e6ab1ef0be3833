package org.cdmcalc.analysis.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.report.equations.TakenBranch;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.text.Words;

/** Says in words why a formula took its branch in one row, and which rows its sums took. */
final class BranchReasons {
  private static final int MOST_NAMED = 12;

  private final ShownValues values;
  private final Table table;
  private final int row;
  private final Conditions conditions;

  /** Whether the form is zero, or one of several, so that even a plain fact is worth saying. */
  private final boolean isSpecial;

  /** Each is a sentence without its full stop. */
  private final Set<Prose> facts = new LinkedHashSet<>();

  private BranchReasons(ShownValues values, Table table, int row, boolean isSpecial) {
    this.values = values;
    this.table = table;
    this.row = row;
    conditions = new Conditions(values, table, row);
    this.isSpecial = isSpecial;
  }

  /** Of the selections, it leaves out those already named, and adds the others to them. */
  static Set<Prose> of(
      ShownValues values,
      Variable variable,
      int row,
      TakenBranch branch,
      boolean isOneOfSeveral,
      Set<TakenBranch.Selection> named) {
    var reasons =
        new BranchReasons(
            values, variable.table(), row, isOneOfSeveral || TakenBranch.isZero(branch.term()));
    branch.conditions().stream().flatMap(reasons.conditions::deciding).forEach(reasons::state);
    branch.selections().stream().filter(named::add).forEach(reasons::name);
    for (String source : branch.defaultSources()) {
      reasons.facts.add(values.words().text("Default: " + Words.firstSentence(source)));
    }
    return reasons.facts.stream()
        .map(fact -> fact.plus("."))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private void state(Term part) {
    if (part instanceof Term.Given given && isSpecial) {
      facts.add(
          ReportWords.label(given.variable())
              .plus(conditions.holds(given) ? " is given" : " is not given"));
    } else if (part instanceof Term.Ref ref) {
      answer(ref);
    } else if (part instanceof Term.Compare test && !goesWithoutSaying(test)) {
      facts.add(conditions.reason(List.of(test)));
    }
  }

  /** Such as that an amount is above zero. */
  private boolean goesWithoutSaying(Term.Compare test) {
    return (conditions.holds(test)
            ? test.operator() == Operator.MORE && TakenBranch.isZero(test.right())
            : test.operator() == Operator.EQUAL)
        || test.walk().anyMatch(Term.Aggregate.class::isInstance);
  }

  /** A choice that the project made is in a table already, and one that was worked out is not. */
  private void answer(Term.Ref ref) {
    Variable variable = ref.variable();
    int own = values.rows(table).rowIn(variable.table(), row);
    boolean isInput = variable.role() != Variable.Role.FORMULA;
    boolean isCase = variable.type().isText() && !isInput;
    String answer = conditions.answer(ref);
    List<Term> tested =
        isCase && !values.rows(variable.table()).isGiven(variable, own)
            ? TakenBranch.inSymbols(values.evaluation(), variable, own).conditions()
            : List.of();
    Prose reason = new Conditions(values, variable.table(), own).reason(tested);
    if (!reason.runs().isEmpty()) {
      String name = answer.length() == 1 ? "Case (" + answer + ")" : "The case “" + answer + "”";
      facts.add(Prose.of(name + " applies, because ").plus(reason));
    } else if (isSpecial || isCase) {
      Prose question =
          isInput && !variable.table().isParameters()
              ? ReportWords.name(variable)
              : values.words().description(variable);
      facts.add(question.plus(": " + answer));
    }
  }

  private void name(TakenBranch.Selection selection) {
    Rows rows = values.rows(selection.table());
    String own = values.rows(table).label(row) + ", ";
    List<String> names =
        selection.rows().stream()
            .map(rows::label)
            .map(name -> name.startsWith(own) ? name.substring(own.length()) : name)
            .toList();
    String lead =
        switch (selection.kind()) {
          case COUNTED -> "Counted: ";
          case NOT_COUNTED -> "Not counted: ";
          case LOOKED_UP -> "Data used: ";
        };
    facts.add(
        Prose.of(
            lead
                + (names.size() > MOST_NAMED
                    ? ReportWords.count(names.size(), "row") + " of the workbook"
                    : String.join("; ", names))));
  }
}
