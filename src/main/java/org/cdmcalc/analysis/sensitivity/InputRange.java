package org.cdmcalc.analysis.sensitivity;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * Two ends between which an input goes.
 *
 * @param relative whether they are changes, as shares of its value, or values in its unit
 */
public record InputRange(double low, double high, boolean relative) {
  private static final String NUMBER = "(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";
  private static final Pattern SHARE = Pattern.compile("(" + NUMBER + ")%");
  private static final Pattern SHARES =
      Pattern.compile("([-+]" + NUMBER + ")%\\.\\.([-+]" + NUMBER + ")%");
  private static final Pattern VALUES =
      Pattern.compile("([-+]?" + NUMBER + ")\\.\\.([-+]?" + NUMBER + ")");
  private static final Pattern VALUE = Pattern.compile("[-+]?" + NUMBER + "%?");

  /** Reads "10%", "-5%..+20%" or "0.8..0.9". */
  static InputRange parse(String written) throws BadValueException {
    String text = written.strip();
    Matcher share = SHARE.matcher(text);
    Matcher shares = SHARES.matcher(text);
    Matcher values = VALUES.matcher(text);
    InputRange spread;
    if (share.matches()) {
      spread = new InputRange(-number(share, 1) / 100, number(share, 1) / 100, true);
    } else if (shares.matches()) {
      spread = new InputRange(number(shares, 1) / 100, number(shares, 2) / 100, true);
    } else if (values.matches()) {
      spread = new InputRange(number(values, 1), number(values, 2), false);
    } else {
      throw new BadValueException(
          Words.quote(written)
              + " is not a range. Write a change such as 10% or -5%..+20%,"
              + " or two values in the input's unit such as 0.8..0.9.");
    }
    if (!(spread.low < spread.high && Double.isFinite(spread.high - spread.low))) {
      throw new BadValueException(
          "In " + Words.quote(written) + ", the first end must be below the second.");
    }
    return spread;
  }

  /** Reads one number, which may be a percentage. */
  static double value(String written) throws BadValueException {
    if (!VALUE.matcher(written.strip()).matches()) {
      throw new BadValueException(
          Words.quote(written)
              + " is not a number. Write it in the result's unit, with a decimal point.");
    }
    return NumberText.withPoint(written.strip());
  }

  /** One end, in words: "-10%" or "0.8". */
  public String end(boolean upper) {
    double end = upper ? high : low;
    return relative ? percent(end) : Numbers.plain(end);
  }

  @Override
  public String toString() {
    return end(false) + " to " + end(true);
  }

  static String percent(double change) {
    return (change < 0 ? "" : "+") + Numbers.plain(Numbers.round(change * 100, 6)) + "%";
  }

  /** What a value becomes at one end. */
  double at(boolean upper, double value) {
    double end = upper ? high : low;
    return relative ? value * (1 + end) : end;
  }

  void requireWithin(Variable variable) throws BadValueException {
    if (!relative && !(variable.range().contains(low) && variable.range().contains(high))) {
      throw new BadValueException(variable.symbol() + " must be " + variable.range() + ".");
    }
  }

  private static double number(Matcher matcher, int group) throws BadValueException {
    return NumberText.withPoint(matcher.group(group));
  }
}
