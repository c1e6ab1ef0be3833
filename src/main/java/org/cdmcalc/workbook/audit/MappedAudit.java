package org.cdmcalc.workbook.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.xlsx.cells.Content;

/** Audits the results that a map names. Only the inputs that those need must be there. */
final class MappedAudit {
  private final MappedProject mapped;
  private final MapFile map;
  private final Project project;
  private final Evaluation evaluation;
  private final Depths depths = new Depths();
  private final ClaimComparison comparison;

  MappedAudit(MappedProject mapped, MapFile map) {
    this.mapped = mapped;
    this.map = map;
    this.project = mapped.project();
    this.evaluation = new Evaluation(project);
    this.comparison = new ClaimComparison(new RateTolerance(evaluation));
  }

  Audit run() {
    List<MappedProject.Claim> claims = claims();
    var blame = new Blame(evaluation, claims, comparison, depths);
    List<String> remarks = new ArrayList<>();
    project.remarks().forEach(remark -> remarks.add(remark.text()));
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
            .filter(claim -> comparison.agrees(claim, evaluation))
            .map(
                claim ->
                    claim.cells()
                        + ": "
                        + name(claim)
                        + " is "
                        + shown(claim, ClaimComparison.ours(claim, evaluation)))
            .toList(),
        blame.wrong().stream().map(claim -> finding(claim, blame.kind(claim))).toList(),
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
    Faults.throwIfAny(faults);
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

  private Disagreement finding(MappedProject.Claim claim, Disagreement.Kind kind) {
    Content theirs = claim.content();
    Content ours = ClaimComparison.ours(claim, evaluation);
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
    return new Disagreement(kind, depths.of(claim.variable()), claim.cells(), message);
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
