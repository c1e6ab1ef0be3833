package org.cdmcalc.analysis.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.render.math.SymbolName;
import org.cdmcalc.text.Words;

/** Sets the catalogue's words for a reader who has never seen the catalogue. */
final class ReportWords {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
  private static final Pattern SPECIAL =
      Pattern.compile(
          "(?<name>\\b[A-Za-z]\\w*_\\w+)|(?<low>(?<=CO)2|(?<=CH)4)|(?<high>(?<=\\bm)[23]\\b)");

  private final Set<String> symbols = new HashSet<>();

  ReportWords(Methodology methodology) {
    methodology.variables().forEach(variable -> symbols.add(variable.symbol()));
    methodology.tables().forEach(table -> symbols.add(table.name()));
  }

  static String day(LocalDate day) {
    return DAY.format(day);
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d", count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "Equation 3", with a tool's id before it. Empty if it has no place in a text. */
  static String place(Variable variable, Methodology methodology) {
    List<String> places =
        variable.references().stream().filter(place -> !place.startsWith("parameter")).toList();
    List<String> numbered = places.stream().filter(place -> place.contains("equation")).toList();
    String place = String.join(", ", numbered.isEmpty() ? places : numbered);
    return place.isEmpty()
            || variable.origin().isLibrary()
            || variable.origin().id().equals(methodology.id())
        ? Words.capital(place)
        : variable.origin().id() + ", " + place;
  }

  /** On one line, and without brackets around the whole. */
  static String unit(String unit) {
    return unit.replaceFirst("^\\(([^()]*)\\)$", "$1")
        .replace("money", "currency")
        .replace(' ', '\u00A0');
  }

  /** A name made of words loses its underscores. */
  static Prose symbol(SymbolName name) {
    return Prose.of(
        name.isPhrase() ? new SymbolName(name.base().replace('_', ' '), "", true) : name);
  }

  /** A number's symbol, or else the name. */
  static Prose label(Variable variable) {
    return variable.type().isNumber() ? symbol(variable) : name(variable);
  }

  /** Of a key, a choice or a date, as a column's heading. */
  static Prose name(Variable variable) {
    return Prose.of(Words.capital(variable.symbol().replace('_', ' ')));
  }

  static Prose symbol(Variable variable) {
    return symbol(Typesetter.name(variable));
  }

  /** With subscripts in symbols, gases and units. */
  Prose text(String text) {
    List<Prose> parts = new ArrayList<>();
    int end = 0;
    for (Matcher found = SPECIAL.matcher(text); found.find(); end = found.end()) {
      parts.add(Prose.of(text.substring(end, found.start())));
      parts.add(
          found.group("name") == null
              ? Prose.of(
                  found.group(), found.group("low") == null ? Style.SUPERSCRIPT : Style.SUBSCRIPT)
              : symbols.contains(found.group())
                  ? symbol(SymbolName.of(found.group()))
                  : Prose.of(found.group()));
    }
    parts.add(Prose.of(text.substring(end)));
    return new Prose(parts.stream().flatMap(part -> part.runs().stream()).toList());
  }

  Prose description(Variable variable) {
    return text(variable.title());
  }

  /** The description, and what kind of row it speaks of, since it may only say "its". */
  Prose subject(Variable variable) {
    List<String> keys = variable.table().keyNames();
    String key = variable.table().hasNamedRows() ? keys.get(keys.size() - 1).replace('_', ' ') : "";
    return description(variable).plus(key.isEmpty() ? "" : " (for each " + key + ")", Style.QUIET);
  }

  /** What the table lists, without how its rows are laid out. */
  static String title(Table table) {
    return table.isYears() ? "Values by year" : table.title();
  }
}
