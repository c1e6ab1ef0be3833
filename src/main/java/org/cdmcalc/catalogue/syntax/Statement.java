package org.cdmcalc.catalogue.syntax;

import java.util.List;
import org.cdmcalc.text.Message;
import org.jspecify.annotations.Nullable;

/** One top-level entry of a catalogue file. */
public sealed interface Statement {
  /** Brings in a tool or a library. A library has no version. */
  record Uses(Span id, String version) implements Statement {}

  /** Starts from another version of the same document. */
  record Extends(Span version) implements Statement {}

  /** Says where a place that the extended version cites is in this version's text. */
  record Renumber(Span from, String to) implements Statement {}

  /** An entry that counts only where a tool is used in this version or a later one. */
  record With(Uses tool, Definition definition) implements Statement {}

  record Section(String title) implements Statement {}

  /** A remark on the document as a whole. */
  record Note(Message text) implements Statement {}

  /** The figures that a run must give or, if not {@code required}, gives where it can. */
  record Results(boolean required, List<Span> symbols) implements Statement {}

  /**
   * A parameter, or a table's rows, that a new project is asked for.
   *
   * @param years the first and the last of a table with years of its own, or empty
   */
  record Ask(Span name, boolean ifAny, @Nullable Expr when, List<Expr> years)
      implements Statement {}

  /**
   * A table of a project.
   *
   * @param parents the tables that its keys refer to
   * @param product whether it has a row for each combination of its parents' rows
   * @param projectedFrom the table whose distinct keys are its rows, if any
   */
  record TableEntry(
      Span name,
      List<Span> keys,
      List<Span> parents,
      boolean product,
      @Nullable Span projectedFrom,
      String description)
      implements Statement {}

  /** A table of default values, held in a CSV file. */
  record DataEntry(Span name, Span file, String description, String source) implements Statement {}

  /** Limits that guards share: in general, and for some kinds. */
  record RangeEntry(
      Span name,
      Span unit,
      String description,
      GuardEntry.Limits general,
      List<GuardEntry.Limits> kinds,
      String source)
      implements Statement {}

  /** A set of columns that several tables share. */
  record Group(Span name) implements Statement {}

  record Include(Span group, List<Span> tables) implements Statement {}

  record Remove(Span symbol, @Nullable Span index) implements Statement {}

  /**
   * A key, input, formula, check, warning, requirement or guard.
   *
   * @param keyword which of those it is
   * @param expression the formula, the condition, or an input's default
   */
  record Definition(
      Span keyword,
      boolean replaces,
      Span symbol,
      @Nullable Span index,
      Heading heading,
      Prose prose,
      @Nullable Expr expression,
      @Nullable Expr when,
      @Nullable GuardEntry guard,
      Periods periods)
      implements Statement {
    /** Its symbol, unless it is a guard's check. */
    public String name() {
      return symbol.text() + (guard != null && guard.check() ? GuardEntry.CHECK_ENDING : "");
    }

    /** Its keyword, or for a guard the level that it stands for. */
    public String role() {
      return guard == null ? keyword.text() : guard.check() ? "check" : "warning";
    }

    /** The same entry, citing other places in the text. */
    public Definition citing(List<String> references) {
      var cited =
          new Heading(
              heading.type,
              heading.options,
              heading.limits,
              references,
              heading.noTotal,
              heading.mayBeGiven,
              heading.earnsCredits,
              heading.weightedBy);
      return new Definition(
          keyword, replaces, symbol, index, cited, prose, expression, when, guard, periods);
    }

    /** Itself, after its check if it is a guard. */
    public List<Definition> levels() {
      if (guard == null) {
        return List.of(this);
      }
      var check = new GuardEntry(true, guard.tests(), guard.unless(), guard.cause());
      return List.of(
          new Definition(
              keyword, replaces, symbol, index, heading, prose, null, when, check, periods),
          this);
    }
  }

  /**
   * What follows the symbol on a definition's first line.
   *
   * @param type a unit or a type's name; for a choice, {@code one of} or {@code one of table}
   */
  record Heading(
      @Nullable Span type,
      List<String> options,
      List<Limit> limits,
      List<String> references,
      boolean noTotal,
      boolean mayBeGiven,
      boolean earnsCredits,
      List<Span> weightedBy) {}

  /**
   * What a definition says of monitoring periods.
   *
   * @param fixedWhen when its value is fixed ex ante
   * @param carried the value with which the next period starts
   */
  record Periods(@Nullable Expr fixedWhen, @Nullable Expr carried) {}

  /** One end of a range, such as {@code at least 0}. */
  record Limit(Span span, String relation, double value) {}

  /** The words that go with a definition. Those that are absent are empty. */
  record Prose(
      Message description, String found, String monitored, String source, List<Message> notes) {}
}
