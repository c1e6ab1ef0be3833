package org.cdmcalc.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.guards.Failure;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * How a check, a warning or a requirement came out in one row.
 *
 * @param detail what was found or is lacking, if anything. Each sentence has a space before it
 */
public record Verdict(Variable condition, int row, Outcome outcome, Message detail) {
  /** For any outcome but a pass, what must hold and what was found or is lacking. */
  public Message words() {
    return outcome == Outcome.PASS ? Message.NONE : condition.words().sentence().plus(detail);
  }

  public String message() {
    return words().text();
  }

  static Verdict of(Evaluation evaluation, Variable condition, int row) {
    Outcome outcome = Outcome.of((String) evaluation.value(condition, row));
    Message detail =
        switch (outcome) {
          case FAIL ->
              found(evaluation, condition.condition().orElseThrow(), condition.table(), row);
          case UNKNOWN ->
              condition.role() == Variable.Role.CHECK
                  ? lacks(evaluation.faults(condition, row))
                  : Message.NONE;
          case PASS, NOT_CHECKED, NOT_APPLICABLE -> Message.NONE;
        };
    return new Verdict(condition, row, outcome, detail);
  }

  private static Message lacks(List<Fault> faults) {
    String lacks = " " + Words.list(faults.stream().map(Verdict::firstSentence).toList(), 3) + ".";
    return new Message(" Not decided:" + lacks, lacks);
  }

  /**
   * The rows in which a guard fails. Of a check's rows with one message, the first in each year.
   */
  static List<Verdict> ofGuard(Evaluation evaluation, Variable guard) {
    Rows rows = evaluation.project().rows(guard.table());
    List<Integer> failed = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      if (Outcome.FAIL.label().equals(evaluation.value(guard, row))) {
        failed.add(row);
      }
    }
    List<Verdict> verdicts = new ArrayList<>();
    if (!failed.isEmpty()) {
      Set<String> listed = new HashSet<>();
      Failure.details(evaluation, guard, failed)
          .forEach(
              (row, detail) -> {
                if (guard.role() == Variable.Role.WARNING
                    || listed.add(rows.year(row) + detail.text())) {
                  verdicts.add(new Verdict(guard, row, Outcome.FAIL, detail));
                }
              });
    }
    return verdicts;
  }

  private static String firstSentence(Fault fault) {
    return fault.message().replaceFirst("(?s)\\.( .*)?$", "");
  }

  /** Names the values in the part of a condition that does not hold. */
  private static Message found(Evaluation evaluation, Term term, Table table, int row) {
    if (term instanceof Term.If branches) {
      boolean taken =
          Boolean.TRUE.equals(evaluation.value(branches.condition(), Type.YES_NO, table, row));
      return found(evaluation, taken ? branches.then() : branches.otherwise(), table, row);
    }
    if (term instanceof Term.Logic logic && logic.operator() == Operator.AND) {
      boolean leftHolds =
          Boolean.TRUE.equals(evaluation.value(logic.left(), Type.YES_NO, table, row));
      return found(evaluation, leftHolds ? logic.right() : logic.left(), table, row);
    }
    if (!(term instanceof Term.Compare compare)) {
      return Message.NONE;
    }
    if (compare.left() instanceof Term.Monthly monthly) {
      return evaluation.project().months().detail(monthly.fact(), evaluation.project().year(row));
    }
    var values = new StringJoiner(" and ", " Here ", ".").setEmptyValue("");
    var inWords = new StringBuilder();
    for (Term side : compare.parts()) {
      Object value = evaluation.value(side, compare.type(), table, row);
      if (value != null
          && !(side instanceof Term.Literal
              || side instanceof Term.Text
              || side instanceof Term.If)) {
        String shown = Values.readable(value, compare.type());
        values.add(TermText.of(side) + " is " + shown);
        boolean percent =
            compare.right() instanceof Term.Literal && TermText.of(compare.right()).endsWith("%");
        inWords
            .append(" " + title(side, side == compare.left() ? "Value found" : "Compared with"))
            .append(
                ": "
                    + (percent && value instanceof Double share
                        ? Numbers.readable(100 * share) + "%"
                        : shown)
                    + ".");
      }
    }
    return new Message(values.toString(), inWords.toString());
  }

  /** A client knows a value by its description, and not by its formula. */
  private static String title(Term side, String otherwise) {
    if (side instanceof Term.Aggregate all
        && all.reduction().isExtreme()
        && all.term() instanceof Term.Ref ref) {
      return ref.variable().title()
          + (all.reduction() == Term.Reduction.MIN ? ", at its lowest" : ", at its highest");
    }
    return side instanceof Term.Ref ref ? ref.variable().title() : otherwise;
  }
}
