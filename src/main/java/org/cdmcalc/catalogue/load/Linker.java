package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Usage;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.NearMiss;

/** Takes a file through the steps that make it a methodology: gather, declare, check. */
final class Linker {
  private Linker() {}

  static Methodology link(Catalogue catalogue, CatalogueFile root) {
    List<Fault> faults = new ArrayList<>();
    var assembly = Assembly.of(catalogue, root, faults);
    var schema = new Schema(assembly, faults);
    var period = new PeriodLinker(assembly, schema);
    period.defineAll(faults);
    for (Variable variable : schema.variables()) {
      var checker = new Checker(schema, variable.table());
      // A user's file may have changed what these lines of ours read. It must load all the same.
      boolean ours = assembly.isOursAmongTheirs(variable.definition().symbol().source());
      Faults.collect(ours ? new ArrayList<>() : faults, () -> checker.definePeriods(variable));
    }
    List<Variable> results = results(assembly, schema, true, faults);
    List<Variable> reports = results(assembly, schema, false, faults);
    var usage =
        new Usage(schema.parameters(), Stream.concat(results.stream(), reports.stream()).toList());
    schema.variables().stream()
        .filter(variable -> variable.role().isCondition() && !variable.isGuard())
        .forEach(usage::add);
    new GuardLinker(assembly, schema, usage, faults).link();
    Map<PeriodFigure, Variable> periodFigures = period.link(results, usage, faults);
    List<Question> questions = new QuestionLinker(assembly, schema).link(faults);
    faults.addAll(Cycles.in(schema.variables()));
    if (faults.isEmpty() && results.isEmpty() && !root.header().isLibrary()) {
      faults.add(
          new Span(root.source(), 0, 0)
              .fault(
                  "The file does not say what it computes. Add a line such as: results BE, PE, LE,"
                      + " ER"));
    }
    Faults.throwIfAny(faults);
    var declared =
        new Methodology.Declared(
            schema.tables(),
            schema.displayOrder(),
            schema.variables(),
            schema.dataTables(),
            assembly.addedNames().all(),
            questions);
    return new Methodology(assembly.provenance(), declared, results, reports, periodFigures, usage);
  }

  /** A tool's results are its own business, and a version's list replaces its forerunner's. */
  private static List<Variable> results(
      Assembly assembly, Schema schema, boolean required, List<Fault> faults) {
    List<Span> symbols = List.of();
    for (Placed<?> placed : assembly.statements()) {
      if (placed.rank() == 0
          && placed.statement() instanceof Statement.Results list
          && list.required() == required) {
        symbols = list.symbols();
      }
    }
    List<Variable> candidates =
        schema.variables().stream()
            .filter(variable -> !variable.role().isCondition())
            .sorted(
                Comparator.comparing((Variable variable) -> !variable.table().isYears())
                    .thenComparing(variable -> !variable.table().isParameters()))
            .toList();
    List<String> names = candidates.stream().map(Variable::symbol).toList();
    List<Variable> results = new ArrayList<>();
    for (Span symbol : symbols) {
      int found = names.indexOf(symbol.text());
      if (found >= 0) {
        results.add(candidates.get(found));
      } else {
        String hint = NearMiss.hint(symbol.text(), names);
        faults.add(symbol.fault("Unknown name " + symbol.text() + "." + hint));
      }
    }
    return List.copyOf(results);
  }
}
