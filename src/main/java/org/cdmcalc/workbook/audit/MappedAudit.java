package org.cdmcalc.workbook.audit;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.xlsx.cells.Content;

/** Audits the results that a map names. Only the inputs that those need must be there. */
final class MappedAudit {
  /** A rounded figure that is further off than this has been rounded out of all use. */
  private static final double COARSEST_ROUNDING = 0.005;

  private final MappedProject mapped;
  private final MapFile map;
  private final Project project;
  private final Evaluation evaluation;
  private final Depths depths = new Depths();
  private final Map<Variable, Evaluation> withTheirSteps = new HashMap<>();

  MappedAudit(MappedProject mapped, MapFile map) {
    this.mapped = mapped;
    this.map = map;
    this.project = mapped.project();
    this.evaluation = new Evaluation(project);
  }

  Audit run() {
    List<MappedProject.Claim> claims = claims();
    List<MappedProject.Claim> wrong =
        claims.stream().filter(claim -> !agrees(claim, evaluation)).toList();
    List<String> remarks = new ArrayList<>(project.remarks());
    for (Variable variable : project.methodology().variables()) {
      Rows rows = project.rows(variable.table());
      if (variable.role() == Variable.Role.FORMULA && rows.anyGiven(variable)) {
        remarks.add(
            variable.symbol() + " is taken from the workbook as an input, so it is not audited.");
      }
    }
    Set<String> needed =
        claims.stream()
            .map(MappedProject.Claim::variable)
            .distinct()
            .flatMap(variable -> depths.upstream(variable).stream())
            .map(Variable::symbol)
            .collect(Collectors.toSet());
    Result result = UnfinishedRun.run(project).result();
    result.notes().stream()
        .filter(
            note -> note.kind() == Note.Kind.DEFAULT && needed.contains(note.text().split(" ")[0]))
        .forEach(note -> remarks.add(note.toString()));
    remarks.addAll(failedConditions());
    return new Audit(
        "Recomputed under "
            + project.methodology().label()
            + ". Results compared: "
            + claims.size()
            + ".",
        claims.stream()
            .filter(claim -> agrees(claim, evaluation))
            .map(
                claim ->
                    claim.cell()
                        + ": "
                        + name(claim)
                        + " is "
                        + shown(claim, ours(claim, evaluation)))
            .toList(),
        wrong.stream().map(claim -> finding(claim, wrong)).toList(),
        result.warnings(),
        remarks);
  }

  private List<MappedProject.Claim> claims() {
    if (!project.faults().isEmpty()) {
      throw new BadInputException(project.faults());
    }
    List<MappedProject.Claim> claims = mapped.claims();
    if (claims.isEmpty()) {
      throw new BadInputException(
          map.place(),
          "The map names no result to audit. Add a line such as: result SYMBOL = CELL");
    }
    List<Fault> faults = new ArrayList<>();
    for (MappedProject.Claim claim : claims) {
      faults.addAll(evaluation.faults(claim.variable(), claim.row()));
      if (project.rows(claim.variable().table()).isGiven(claim.variable(), claim.row())) {
        faults.add(
            new Fault(
                map.place(),
                name(claim) + " is both an input and a result, so it would agree with itself."));
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return claims;
  }

  private List<String> failedConditions() {
    List<String> failed = new ArrayList<>();
    for (Variable condition : project.methodology().conditions()) {
      Rows rows = project.rows(condition.table());
      List<String> labels =
          IntStream.range(0, rows.size())
              .filter(row -> Outcome.FAIL.label().equals(evaluation.value(condition, row)))
              .mapToObj(rows::label)
              .toList();
      if (!labels.isEmpty() && condition.role() != Variable.Role.WARNING) {
        failed.add(
            ("Not met" + (rows.table().isParameters() ? "" : " for " + Words.list(labels, 5)))
                + (": " + Words.sentence(condition.description())));
      }
    }
    return failed;
  }

  private Disagreement finding(MappedProject.Claim claim, List<MappedProject.Claim> wrong) {
    Content theirs = claim.content();
    Content ours = ours(claim, evaluation);
    Disagreement.Kind kind =
        agrees(
                claim,
                withTheirSteps.computeIfAbsent(claim.variable(), own -> substituted(own, wrong)))
            ? Disagreement.Kind.FOLLOWS
            : isRounded(theirs, ours) ? Disagreement.Kind.ROUNDED : Disagreement.Kind.CAUSE;
    String message =
        name(claim)
            + " says "
            + shown(claim, theirs)
            + ", but the inputs give "
            + shown(claim, ours)
            + ".";
    if (kind == Disagreement.Kind.CAUSE) {
      String citation = claim.variable().citation();
      message +=
          (theirs.isFormula()
                  ? "\n    The workbook: =" + theirs.formula().replaceAll("\\p{Cc}", " ")
                  : theirs.isEmpty() ? "" : "\n    The workbook has a typed value, not a formula.")
              + ("\n    " + (citation.isEmpty() ? "The catalogue" : citation) + ": ")
              + TermText.of(claim.variable());
    }
    return new Disagreement(kind, depths.of(claim.variable()), claim.cell().toString(), message);
  }

  /** The project, with the workbook's wrong figures for the steps that lead to this variable. */
  private Evaluation substituted(Variable variable, List<MappedProject.Claim> wrong) {
    Map<Variable, Map<Integer, Object>> theirs = new HashMap<>();
    for (MappedProject.Claim claim : wrong) {
      if (claim.content().isNumber()
          && claim.variable().type().isNumber()
          && depths.upstream(variable).contains(claim.variable())) {
        theirs
            .computeIfAbsent(claim.variable(), unused -> new HashMap<>())
            .putIfAbsent(claim.row(), claim.content().value().number() * claim.scale());
      }
    }
    Project changed = project;
    for (Map.Entry<Variable, Map<Integer, Object>> step : theirs.entrySet()) {
      Rows rows = project.rows(step.getKey().table());
      changed =
          changed.with(
              step.getKey(),
              row -> step.getValue().getOrDefault(row, rows.given(step.getKey(), row)));
    }
    return new Evaluation(changed);
  }

  /** Rounded to the nearest, up or down, at the last digit that the workbook's figure has. */
  private static boolean isRounded(Content theirs, Content ours) {
    if (!theirs.isNumber() || !ours.isNumber()) {
      return false;
    }
    int decimals = Math.max(0, new BigDecimal(Numbers.plain(theirs.value().number())).scale());
    double gap = Math.abs(theirs.value().number() - ours.value().number());
    return gap < Math.pow(10, -decimals)
        && gap <= COARSEST_ROUNDING * Math.abs(ours.value().number());
  }

  private static boolean agrees(MappedProject.Claim claim, Evaluation from) {
    Content ours = ours(claim, from);
    Content theirs = claim.content();
    if (theirs.value().kind() != Cell.Kind.TEXT) {
      return ours.agrees(theirs);
    }
    try {
      return Words.fold(ours.value().shown()).equals(Words.fold(theirs.value().text()))
          || (ours.isNumber() && numberIn(theirs.value().text(), claim.unit()).agrees(ours));
    } catch (BadValueException noNumber) {
      return false;
    }
  }

  private static Content numberIn(String text, String unit) throws BadValueException {
    NumberText number = NumberText.parse(text, DecimalMark.UNKNOWN);
    boolean comparable =
        number.unit().isEmpty() || Unit.parse(number.unit()).sameAs(Unit.parse(unit));
    return comparable ? new Content(Cell.of(number.value()), "", Cell.Kind.NUMBER) : Content.EMPTY;
  }

  /** In the unit of the workbook's cell. */
  private static Content ours(MappedProject.Claim claim, Evaluation from) {
    Object value = from.value(claim.variable(), claim.row());
    Cell cell = value == null ? Cell.BLANK : Cell.of(value.toString());
    if (value instanceof Double number) {
      cell = Cell.of(number / claim.scale());
    } else if (value instanceof LocalDate date) {
      cell = new Cell(Cell.Kind.DATE, Dates.serial(date), "");
    } else if (value instanceof Boolean truth) {
      cell = Cell.of(truth);
    }
    return new Content(cell, "", cell.kind());
  }

  private static String shown(MappedProject.Claim claim, Content content) {
    return content.value().kind() == Cell.Kind.NUMBER
        ? (content.shown() + " " + claim.unit()).strip()
        : content.shown();
  }

  private String name(MappedProject.Claim claim) {
    Table table = claim.variable().table();
    return claim.variable().symbol()
        + (table.isParameters() ? "" : " for " + project.rows(table).label(claim.row()));
  }
}
