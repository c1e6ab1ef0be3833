package org.cdmcalc.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date written as text, in any spelling that leaves no doubt about day and month. */
public final class DateText {
  private static final String TIME =
      "(?:[T ]\\d{1,2}:\\d{2}(?::\\d{2}(?:\\.\\d+)?)?(?:Z| ?[AP]M)?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})" + TIME);
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d{1,2})(?:st|nd|rd|th)?[- ]([A-Za-z]{3,9})\\.?,?[- ](\\d{4})" + TIME);
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Za-z]{3,9})\\.? (\\d{1,2})(?:st|nd|rd|th)?,? (\\d{4})" + TIME);

  private DateText() {}

  public static LocalDate parse(String text) throws BadValueException {
    String tidy = Words.tidy(text);
    try {
      Matcher found = YEAR_FIRST.matcher(tidy);
      if (found.matches()) {
        return LocalDate.of(number(found, 1), number(found, 2), number(found, 3));
      }
      if (found.usePattern(DAY_THEN_NAME).matches()) {
        return LocalDate.of(number(found, 3), month(found.group(2)), number(found, 1));
      }
      if (found.usePattern(NAME_THEN_DAY).matches()) {
        return LocalDate.of(number(found, 3), month(found.group(1)), number(found, 2));
      }
      if (found.usePattern(YEAR_LAST).matches()) {
        int first = number(found, 1);
        int second = number(found, 3);
        if (first > 12 || first == second || found.group(2).equals(".")) {
          return LocalDate.of(number(found, 4), second, first);
        }
        if (second > 12) {
          return LocalDate.of(number(found, 4), first, second);
        }
        throw new BadValueException(
            Words.quote(text)
                + " could have the day or the month first. Write it as year-month-day, such as"
                + " 2013-06-30.");
      }
    } catch (DateTimeException e) {
      throw new BadValueException(Words.quote(text) + " is not a day of the calendar.");
    }
    throw new BadValueException(
        Words.quote(text) + " is not a date. Write it as year-month-day, such as 2013-06-30.");
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }

  private static Month month(String name) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(name));
  }
}
