package org.cdmcalc.engine;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Puts into words why values are lacking: each missing input once, with its place. */
final class MissingInputs {
  /**
   * One thing that is lacking.
   *
   * @param brief how to name it among the things that a default needs
   * @param absent whether it is a plain lack of input, as opposed to a calculation gone wrong
   * @param blankIn the table in which it is a blank cell, if it is one
   * @param needs for a default that could not be worked out, what it lacked
   */
  private record Lack(
      Fault fault, String brief, boolean absent, @Nullable Table blankIn, Set<Fault> needs) {}

  private static final Lack REPORTED = new Lack(new Fault("", ""), "", false, null, Set.of());

  private final Project project;
  private final Map<Cause, List<Lack>> described = new IdentityHashMap<>();

  MissingInputs(Project project) {
    this.project = project;
  }

  List<Fault> faults(List<Cause> causes) {
    List<Lack> lacks = collect(causes, null).stream().filter(lack -> lack != REPORTED).toList();
    Set<Fault> all = lacks.stream().map(Lack::fault).collect(Collectors.toSet());
    // A default that lacks only what must be given anyway needs no fault of its own.
    return lacks.stream()
        .filter(lack -> lack.needs.isEmpty() || !all.containsAll(lack.needs))
        .map(Lack::fault)
        .distinct()
        .toList();
  }

  /** Whether no calculation has gone wrong. */
  boolean areAbsent(List<Cause> causes) {
    return collect(causes, null).stream().allMatch(lack -> lack.absent || lack == REPORTED);
  }

  private List<Lack> collect(List<Cause> causes, Cause.@Nullable InCell cell) {
    Set<Lack> lacks = new LinkedHashSet<>();
    collect(causes, cell, Collections.newSetFromMap(new IdentityHashMap<>()), lacks);
    return List.copyOf(lacks);
  }

  private void collect(
      List<Cause> causes, Cause.@Nullable InCell cell, Set<Cause> seen, Set<Lack> lacks) {
    for (Cause cause : causes) {
      if (!seen.add(cause)) {
        continue;
      }
      if (cause instanceof Cause.Several several) {
        collect(several.causes(), cell, seen, lacks);
      } else if (cause instanceof Cause.InCell inner) {
        if (inner.variable().isAskedFor() && inner.variable().formula().isPresent()) {
          lacks.addAll(ofDefault(inner));
        } else {
          collect(inner.causes(), inner, seen, lacks);
        }
      } else {
        lacks.add(ofLeaf(cause, Objects.requireNonNull(cell)));
      }
    }
  }

  /** If a default cannot be had for want of other inputs, the user most likely forgot the value. */
  private List<Lack> ofDefault(Cause.InCell cell) {
    List<Lack> known = described.get(cell);
    if (known != null) {
      return known;
    }
    List<Lack> inner = collect(cell.causes(), cell);
    Table table = cell.variable().table();
    boolean forgotten =
        !cell.causes().stream().allMatch(Cause.Blank.class::isInstance)
            && inner.stream()
                .allMatch(
                    lack -> lack.absent && (lack.blankIn == null || table.reaches(lack.blankIn)))
            && (cell.variable().role() == Variable.Role.INPUT
                || inner.stream().anyMatch(lack -> lack.blankIn == null));
    List<Lack> lacks = inner;
    if (forgotten) {
      String why = Words.list(inner.stream().map(Lack::brief).distinct().toList(), 4);
      var fault =
          new Fault(
              place(cell),
              name(cell)
                  + " is missing. Give it. It cannot be "
                  + (cell.variable().role() == Variable.Role.INPUT
                      ? "filled with a default"
                      : "worked out")
                  + ", because "
                  + Words.sentence(why));
      lacks =
          List.of(
              new Lack(
                  fault,
                  cell.variable().symbol() + " is blank",
                  true,
                  table,
                  inner.stream().map(Lack::fault).collect(Collectors.toSet())));
    }
    described.put(cell, lacks);
    return lacks;
  }

  private Lack ofLeaf(Cause cause, Cause.InCell cell) {
    Variable variable = cell.variable();
    if (cause instanceof Cause.Blank) {
      List<String> options = variable.type().options();
      String form =
          !options.isEmpty()
              ? " The choices are: " + Words.list(options, 8) + "."
              : variable.type().unitLabel().isEmpty()
                  ? ""
                  : " (" + variable.type().unitLabel() + ")";
      String what =
          options.isEmpty()
              ? variable.description() + form + "."
              : Words.sentence(variable.description()) + form;
      return new Lack(
          new Fault(place(cell), name(cell) + " is missing. " + what),
          variable.symbol() + " is blank",
          true,
          variable.table(),
          Set.of());
    }
    if (cause instanceof Cause.NoRows none) {
      Table listed = none.table().projectedFrom().orElse(none.table());
      Rows rows = project.rows(listed);
      boolean madeFromEmpty = listed.kind() == Table.Kind.PRODUCT && rows.size() == 0;
      if (madeFromEmpty) {
        rows =
            listed.parents().stream()
                .map(project::rows)
                .filter(parent -> parent.size() == 0)
                .findFirst()
                .orElse(rows);
      }
      String brief =
          rows.table() + (rows.size() == 0 ? " has no rows" : " has no row for " + none.wanted());
      String message =
          rows.size() == 0 && !none.wanted().isEmpty() && !madeFromEmpty
              ? rows.table() + " has no row for " + none.wanted()
              : brief;
      return rows.isComplete()
          ? new Lack(
              new Fault(rows.place(), "The table " + message + ". A blank is never taken as zero."),
              brief,
              rows.size() == 0,
              null,
              Set.of())
          : REPORTED;
    }
    if (cause instanceof Cause.Unavailable unavailable) {
      return new Lack(
          new Fault(
              place(cell),
              name(cell)
                  + " cannot be worked out, because "
                  + Words.sentence(unavailable.message())),
          unavailable.message(),
          true,
          null,
          Set.of());
    }
    if (cause instanceof Cause.Undefined undefined) {
      return new Lack(
          new Fault(
              place(cell), name(cell) + " cannot be worked out, because " + undefined.what() + "."),
          undefined.what(),
          false,
          null,
          Set.of());
    }
    return REPORTED;
  }

  private String name(Cause.InCell cell) {
    Table table = cell.variable().table();
    return cell.variable().symbol()
        + (table.isParameters()
            ? ""
            : " for "
                + project.rows(table).label(cell.row())
                + (table.isYears() ? "" : " in " + table));
  }

  private String place(Cause.InCell cell) {
    return project.rows(cell.variable().table()).place(cell.variable(), cell.row());
  }
}
