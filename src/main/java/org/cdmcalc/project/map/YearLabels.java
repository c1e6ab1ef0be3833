package org.cdmcalc.project.map;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/** Reads a year from a date, a heading or a fiscal year. 2020-21 is 2020, in which it starts. */
final class YearLabels {
  private static final Pattern YEAR =
      Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)(?: ?[-–/] ?(\\d{4}|\\d\\d))?(?!\\d|[-/]\\d)");
  private static final Pattern FOUR_DIGITS = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d(?!\\d)");
  private static final String FISCAL_WORDS = "(?i)(?:F\\.?Y\\.?|(?:fiscal |financial )?year)?";

  private YearLabels() {}

  /** The year of a cell that holds a fiscal year and nothing else. Any other cell is as it was. */
  static Cell read(Cell cell) {
    return fiscalIn(cell.text())
        .filter(fiscal -> cell.shown().replace(fiscal, "").strip().matches(FISCAL_WORDS))
        .map(fiscal -> Cell.of(Integer.parseInt(fiscal.substring(0, 4))))
        .orElse(cell);
  }

  /** The year or the fiscal year that is all that a cell holds, or 0. */
  static int of(Cell cell) {
    String text = read(cell).shown();
    return FOUR_DIGITS.matcher(text).matches() ? Integer.parseInt(text) : 0;
  }

  /** The year of a date, or the one year that a text names. */
  static Cell within(Cell cell) {
    if (cell.isBlank() || cell.kind() == Cell.Kind.UNUSABLE) {
      return cell;
    }
    String shown = cell.shown();
    String text =
        fiscalIn(shown).map(fiscal -> shown.replace(fiscal, fiscal.substring(0, 4))).orElse(shown);
    List<String> years =
        FOUR_DIGITS.matcher(text).results().map(MatchResult::group).distinct().toList();
    return years.size() == 1 && (cell.kind() != Cell.Kind.NUMBER || text.length() == 4)
        ? Cell.of(Integer.parseInt(years.get(0)))
        : Cell.unusable(Words.quote(shown) + " is no date, and does not name one year.");
  }

  /** A year and the next, as in 2020-21 or 2020/2021. */
  static Optional<String> fiscalIn(String text) {
    return YEAR.matcher(Words.tidy(text))
        .results()
        .filter(
            found ->
                found.group(2) != null
                    && String.valueOf(Integer.parseInt(found.group(1)) + 1)
                        .endsWith(found.group(2)))
        .map(MatchResult::group)
        .findFirst();
  }
}
