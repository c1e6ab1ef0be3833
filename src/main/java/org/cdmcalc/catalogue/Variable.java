package org.cdmcalc.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** A symbol of a table: a key, an input, a formula or a condition. It has one value a row. */
public final class Variable {
  /** What a variable is for. The last three are conditions, whose value is an {@link Outcome}. */
  public enum Role {
    KEY("key"),
    INPUT("input"),
    FORMULA("formula"),
    /** If it fails, the year is not creditable. */
    CHECK("check"),
    /** If it fails, the result gets a note. */
    WARNING("warning"),
    /** If it fails, the project is refused. */
    REQUIREMENT("require");

    private final String keyword;

    Role(String keyword) {
      this.keyword = keyword;
    }

    public String keyword() {
      return keyword;
    }

    public boolean isCondition() {
      return this == CHECK || this == WARNING || this == REQUIREMENT;
    }

    static Role of(String keyword) {
      return Arrays.stream(values())
          .filter(role -> role.keyword.equals(keyword))
          .findFirst()
          .orElseThrow();
    }
  }

  private static final Pattern EQUATIONS =
      Pattern.compile("(\\d+) to (\\d+)|\\d+(?:\\.?[a-z]\\b)?");

  private final String symbol;
  private final Table table;
  private final Role role;
  private final Placed<Statement.Definition> entry;
  private final Type type;
  private final Range range;
  private int id;
  private @Nullable Term formula;
  private @Nullable Term condition;
  private @Nullable Term when;
  private @Nullable Guard guard;
  private @Nullable Term fixedWhen;
  private @Nullable Term carried;

  public Variable(int id, Table table, Placed<Statement.Definition> entry, Type type, Range range) {
    this.id = id;
    this.symbol = entry.statement().name();
    this.table = table;
    this.role = Role.of(entry.statement().role());
    this.entry = entry;
    this.type = type;
    this.range = range;
  }

  /** Its place in {@link Methodology#variables()}. */
  public int id() {
    return id;
  }

  public Table table() {
    return table;
  }

  public Role role() {
    return role;
  }

  public String symbol() {
    return symbol;
  }

  public Type type() {
    return type;
  }

  public Range range() {
    return range;
  }

  /** What may be given, in words: a unit with its limits, or the choices. */
  public String accepted() {
    String limits = type.is(Type.YEAR) ? "" : range.toString();
    return !type.options().isEmpty()
        ? "one of: " + Words.list(type.options(), 8)
        : type.name() + (limits.isEmpty() ? "" : ", " + limits);
  }

  public String description() {
    return words().text();
  }

  /** Its description, with any advice told apart. */
  public Message words() {
    return entry.statement().prose().description();
  }

  /** What a report calls it: the first sentence of its description, without advice. */
  public String title() {
    return Words.firstSentence(words().finding());
  }

  /** Where such a value is usually found, or empty. */
  public String found() {
    return entry.statement().prose().found();
  }

  /** How the text says that it is monitored, with any quality control after "QA/QC:", or empty. */
  public String monitored() {
    return entry.statement().prose().monitored();
  }

  /** Where its default, its constant or its limits come from, or empty. */
  public String source() {
    String own = entry.statement().prose().source();
    return guard == null ? own : guard.source(own);
  }

  /** How we read the text where it is misprinted, ambiguous or silent. */
  public List<String> notes() {
    return readings().stream().map(Message::text).toList();
  }

  /** Its notes, with any advice told apart. */
  public List<Message> readings() {
    return entry.statement().prose().notes();
  }

  /** The document that declares it. */
  public Header origin() {
    return entry.origin();
  }

  public String section() {
    return entry.section();
  }

  /** Its places in the document's text, such as "equation 3". */
  public List<String> references() {
    return entry.statement().heading().references();
  }

  /** The references as one phrase, led by the document's name. */
  public String citation() {
    return references().isEmpty()
        ? ""
        : (origin().isLibrary() ? "" : origin().id() + " ") + String.join(", ", references());
  }

  /** Its description, with any citation after it in square brackets. */
  public String cited() {
    return description() + (citation().isEmpty() ? "" : " [" + citation() + "]");
  }

  /** The equation numbers among its references, with ranges spelt out. */
  public List<String> equations() {
    return references().stream()
        .filter(reference -> reference.startsWith("equation"))
        .flatMap(reference -> EQUATIONS.matcher(reference).results())
        .flatMap(
            found ->
                found.group(1) == null
                    ? Stream.of(found.group())
                    : IntStream.rangeClosed(
                            Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2)))
                        .limit(100)
                        .mapToObj(Integer::toString))
        .toList();
  }

  /** Whether its values over the years make a meaningful total. */
  public boolean addsUp() {
    return type.unit().isAmount() && !entry.statement().heading().noTotal();
  }

  /** Whether less of it can only mean fewer credits, so that days without a value are safe. */
  public boolean earnsCredits() {
    return entry.statement().heading().earnsCredits();
  }

  /** The symbols whose product weights its months: an amount, and perhaps a property. Or none. */
  public List<String> weightedBy() {
    return entry.statement().heading().weightedBy().stream().map(Span::text).toList();
  }

  /**
   * Whether a template has a cell for it. Any other formula can be given too, but is not asked for.
   */
  public boolean isAskedFor() {
    return role == Role.INPUT || entry.statement().heading().mayBeGiven();
  }

  /** What gives its value when none is given: a formula, an input's default, or an outcome. */
  public Optional<Term> formula() {
    return Optional.ofNullable(formula);
  }

  /** For a condition, what must hold. */
  public Optional<Term> condition() {
    return Optional.ofNullable(condition);
  }

  /** For a condition, when it applies, if not always. */
  public Optional<Term> when() {
    return Optional.ofNullable(when);
  }

  /** When its value is fixed ex ante, if its entry says so. */
  public Optional<Term> fixedWhen() {
    return Optional.ofNullable(fixedWhen);
  }

  /** What gives its value at the start of the next monitoring period, if its entry says so. */
  public Optional<Term> carried() {
    return Optional.ofNullable(carried);
  }

  /** Whether it is a guard's check or warning. It is then never unknown. */
  public boolean isGuard() {
    return entry.statement().guard() != null;
  }

  /** For a guard, its tests. */
  public Optional<Guard> guard() {
    return Optional.ofNullable(guard);
  }

  /** The symbol after its table's name, such as {@code fuels.NCV}. */
  public String qualified() {
    return table.name() + "." + symbol;
  }

  /** The symbol with its index, such as {@code EG_PJ[year]}. */
  public String label() {
    return symbol()
        + (table.isParameters()
            ? ""
            : "[" + (table.isYears() ? Table.YEAR_KEY : table.name()) + "]");
  }

  public Statement.Definition definition() {
    return entry.statement();
  }

  public void define(Term checked) {
    formula = checked;
  }

  /** Gives it its place, once the guards that are not in use have been dropped. */
  public void renumber(int place) {
    id = place;
  }

  public void definePeriods(@Nullable Term fixedIf, @Nullable Term nextValue) {
    fixedWhen = fixedIf;
    carried = nextValue;
  }

  public void defineGuard(Guard checked) {
    guard = checked;
  }

  public void defineCondition(Term holds, @Nullable Term applies) {
    condition = holds;
    when = applies;
    Term outcome =
        guard != null
            ? guard.outcome(holds)
            : new Term.If(
                holds, new Term.Text(Outcome.PASS.label()), new Term.Text(Outcome.FAIL.label()));
    formula =
        applies == null
            ? outcome
            : new Term.If(applies, outcome, new Term.Text(Outcome.NOT_APPLICABLE.label()));
  }

  @Override
  public String toString() {
    return label();
  }
}
