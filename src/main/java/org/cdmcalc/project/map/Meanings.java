package org.cdmcalc.project.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/** What the words in one line's cells mean, as the {@code means} lines under it say. */
public final class Meanings {
  private record Meaning(Cell word, Cell value) {}

  private final Map<String, Meaning> byWord = new LinkedHashMap<>();

  Meanings() {}

  void add(Cell word, Cell value) throws BadValueException {
    if (byWord.putIfAbsent(spelling(word), new Meaning(word, value)) != null) {
      throw new BadValueException(described(word) + " already has a meaning.");
    }
  }

  public boolean isEmpty() {
    return byWord.isEmpty();
  }

  public boolean explains(Cell word) {
    return !isEmpty() && byWord.containsKey(spelling(word));
  }

  /** A word that has no meaning here stands for itself. */
  Cell of(Cell word) {
    Meaning meaning = isEmpty() ? null : byWord.get(spelling(word));
    return meaning == null ? word : meaning.value;
  }

  /** The words whose meaning passes the test. */
  public List<Cell> wordsFor(Predicate<Cell> test) {
    return byWord.values().stream()
        .filter(meaning -> test.test(meaning.value))
        .map(Meaning::word)
        .toList();
  }

  /** Case and stray spaces make no other word, and the text "0" is the number 0. */
  static String spelling(Cell word) {
    return Words.fold(word.shown());
  }

  /** As a map would have it. */
  static String described(Cell word) {
    return word.isBlank()
        ? "blank"
        : word.text().isEmpty() ? word.shown() : Words.quote(word.shown());
  }
}
