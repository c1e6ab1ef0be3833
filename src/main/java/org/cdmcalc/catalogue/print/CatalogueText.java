package org.cdmcalc.catalogue.print;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.AnswerNames;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Question;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.render.text.Terminal;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.Remark;

/** The catalogue for the terminal, as {@code list} and {@code show} print it. */
public final class CatalogueText {
  private CatalogueText() {}

  public static String list(Catalogue catalogue) {
    var table = new TextTable(column -> false);
    for (CatalogueFile file : catalogue.documents()) {
      Header header = file.header();
      table.add(
          List.of(
              header.id(),
              header.version(),
              header.kind(),
              header.title() + (file.builtIn() ? "" : " (from " + file.source().name() + ")")));
    }
    String lacking =
        catalogue.documents().stream()
            .flatMap(file -> catalogue.lacking(file.header()).map(Remark::text).stream())
            .distinct()
            .map(note -> Terminal.wrap(note, "") + "\n")
            .collect(Collectors.joining());
    return table + (lacking.isEmpty() ? "" : "\n" + lacking);
  }

  /** An overview: every symbol in use, table by table. */
  public static String show(Methodology methodology) {
    var text = new StringBuilder(methodology.label() + ": " + methodology.title() + "\n");
    for (Header tool : methodology.provenance().tools()) {
      text.append("uses " + tool.label() + ": " + tool.title() + "\n");
    }
    methodology
        .provenance()
        .header()
        .laterVersionNote()
        .ifPresent(note -> text.append(Terminal.wrap(note, "")).append('\n'));
    for (String note : methodology.provenance().notes()) {
      text.append(Terminal.wrap(note, "")).append('\n');
    }
    text.append("results: ")
        .append(
            methodology.results().stream().map(Variable::symbol).collect(Collectors.joining(", ")))
        .append('\n')
        .append(Terminal.section("First questions, for new --set", questions(methodology)));
    for (Table table : methodology.usedTables()) {
      var rows = new TextTable(column -> false);
      table.variables().stream()
          .filter(methodology::uses)
          .map(CatalogueText::cells)
          .forEach(rows::add);
      text.append("\n" + table.name() + ": " + table.description() + "\n" + rows);
    }
    return text.toString();
  }

  private static List<String> questions(Methodology methodology) {
    var names = new AnswerNames(methodology);
    List<String> lines = new ArrayList<>();
    for (Question question : methodology.questions()) {
      Term when = question.when();
      for (Variable subject : question.subjects()) {
        lines.add(
            (names.of(subject) + ": ")
                + (question.parameter() != null
                    ? subject.accepted()
                    : (subject.type().whole() ? "FIRST..LAST" : "a name for each")
                        + (", for the rows of " + question.table()))
                + (question.ifAny() ? ", if any" : "")
                + (when == null ? "" : "; when " + TermText.of(when)));
      }
    }
    return lines;
  }

  private static List<String> cells(Variable variable) {
    return List.of(
        "",
        variable.role().keyword(),
        variable.symbol(),
        variable.type().unitLabel(),
        variable.cited());
  }

  /** All that the catalogue says of a symbol, in each table that has it. */
  public static String show(Methodology methodology, String symbol) {
    return methodology.require(symbol).stream()
        .map(variable -> entry(methodology, variable))
        .collect(Collectors.joining("\n"));
  }

  private static String entry(Methodology methodology, Variable variable) {
    var text =
        new StringBuilder(
            variable.role().keyword()
                + " "
                + variable.label()
                + (variable.role().isCondition() ? "" : " : " + variable.accepted())
                + "\n");
    BiConsumer<String, String> line =
        (label, value) -> {
          if (!value.isEmpty()) {
            text.append("  ").append(Terminal.wrap(label + value, "    ")).append('\n');
          }
        };
    line.accept("", variable.description());
    line.accept(variable.role() == Variable.Role.INPUT ? "default: " : "= ", TermText.of(variable));
    line.accept("in the text: ", variable.citation());
    line.accept("source: ", variable.source());
    line.accept("found in: ", variable.found());
    line.accept("monitored: ", variable.monitored());
    variable
        .fixedWhen()
        .ifPresent(
            when ->
                line.accept(
                    "fixed ex ante: ",
                    when instanceof Term.Truth ? TermText.of(when) : "when " + TermText.of(when)));
    variable.carried().ifPresent(next -> line.accept("in the next period: ", TermText.of(next)));
    line.accept(
        "days without a value: ",
        variable.earnsCredits() ? "a warning, since it earns credits" : "");
    line.accept("its months are weighted by: ", String.join(" * ", variable.weightedBy()));
    variable.notes().forEach(note -> line.accept("note: ", note));
    for (Variable used : variable.formula().stream().flatMap(Term::variables).distinct().toList()) {
      String unit = used.type().unitLabel().isEmpty() ? "" : " (" + used.type().unitLabel() + ")";
      line.accept("where ", used.label() + unit + ": " + used.description());
    }
    line.accept(
        "used by: ",
        methodology.variables().stream()
            .filter(
                other ->
                    methodology.uses(other)
                        && other.formula().stream()
                            .flatMap(Term::variables)
                            .anyMatch(variable::equals))
            .map(Variable::symbol)
            .distinct()
            .collect(Collectors.joining(", ")));
    return text.toString();
  }
}
