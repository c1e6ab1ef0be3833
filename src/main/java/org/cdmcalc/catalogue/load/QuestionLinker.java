package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Expr;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.NearMiss;

/** Checks the entries {@code ask}. Of two for one name, the later takes the other's place. */
record QuestionLinker(Assembly assembly, Schema schema) {
  /** A methodology's own come first, then those of its tools. */
  List<Question> link(List<Fault> faults) {
    Map<String, Placed<Statement.Ask>> latest = new HashMap<>();
    for (Placed<?> placed : assembly.statements()) {
      if (placed.statement() instanceof Statement.Ask ask) {
        latest.put(ask.name().text(), placed.with(ask));
      } else if (placed.statement() instanceof Statement.Remove remove && remove.index() == null) {
        latest.remove(remove.symbol().text());
      }
    }
    List<Question> questions = new ArrayList<>();
    Comparator<Placed<?>> order = Placed.DISPLAY;
    for (Placed<Statement.Ask> placed : latest.values().stream().sorted(order).toList()) {
      Statement.Ask ask = placed.statement();
      // A user's file may have changed what a question of ours reads. It must load all the same.
      boolean ours = assembly.isOursAmongTheirs(ask.name().source());
      Faults.collect(ours ? new ArrayList<>() : faults, () -> questions.add(question(ask)));
    }
    return questions;
  }

  private Question question(Statement.Ask ask) {
    Span name = ask.name();
    Variable parameter =
        parameters().filter(one -> one.symbol().equals(name.text())).findFirst().orElse(null);
    Table table = parameter != null ? parameter.table() : table(name);
    if (!ask.years().isEmpty()
        && table.ownKeys().stream().noneMatch(key -> key.symbol().equals(Table.YEAR_KEY))) {
      throw name.error("Only a table with years of its own takes the lines from and to.");
    }
    var checker = new Checker(schema, schema.parameters());
    Expr when = ask.when();
    return new Question(
        table,
        parameter,
        ask.ifAny(),
        when == null ? null : checker.condition(when),
        ask.years().stream().map(year -> checker.check(year).expect(Type.NUMBER).term()).toList());
  }

  private Table table(Span name) {
    List<Table> listed =
        schema.tables().stream()
            .filter(table -> table.kind() == Table.Kind.LISTED && !table.isYears())
            .toList();
    List<String> names =
        Stream.concat(parameters().map(Variable::symbol), listed.stream().map(Table::name))
            .toList();
    return listed.stream()
        .filter(table -> table.name().equals(name.text()))
        .findFirst()
        .orElseThrow(
            () ->
                name.error(
                    "Only a parameter, or a table whose rows the user lists, can be asked for."
                        + NearMiss.hint(name.text(), names)));
  }

  private Stream<Variable> parameters() {
    return schema.parameters().variables().stream().filter(one -> !one.role().isCondition());
  }
}
