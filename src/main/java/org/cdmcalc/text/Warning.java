package org.cdmcalc.text;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something about a project that needs a second look, but does not stop the run.
 *
 * @param id the same for every warning of a kind. Users answer it by this, so it must never change
 * @param words whole sentences, which name the place without the help of the year or the row
 * @param year the project's year that it concerns, or null if it concerns them all
 * @param row the keys of the one row that it concerns, or empty
 * @param explanation the project's answer to it, or empty
 */
public record Warning(
    String id, Message words, @Nullable Integer year, String row, String explanation) {
  public Warning(String id, Message words) {
    this(id, words, null, "", "");
  }

  public Warning(String id, String finding) {
    this(id, Message.of(finding));
  }

  /** The advice is whole sentences too, which tell the analyst what to do. */
  public Warning(String id, String finding, String advice) {
    this(id, Message.of(finding).plusAdvice(" " + advice));
  }

  public String message() {
    return words.text();
  }

  public Warning inYear(@Nullable Integer year) {
    return new Warning(id, words, year, row, explanation);
  }

  /** One for each year, so that each can be answered. With no years, just this one. */
  public List<Warning> inYears(Collection<Integer> years) {
    return years.isEmpty() ? List.of(this) : years.stream().distinct().map(this::inYear).toList();
  }

  public Warning inRow(String row) {
    return new Warning(id, words, year, row, explanation);
  }

  public Warning answered(String explanation) {
    return new Warning(id, words, year, row, explanation);
  }

  public boolean isOpen() {
    return explanation.isEmpty();
  }
}
