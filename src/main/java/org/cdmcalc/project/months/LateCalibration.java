package org.cdmcalc.project.months;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * The days on which a meter's calibration was overdue, and the error to apply to them.
 *
 * @param error a fraction
 * @param lowers whether it is conservative to lower what the meter measured
 */
public record LateCalibration(List<Span> spans, double error, boolean lowers) {
  /** Both days are included. {@code meter} is empty if it holds for all the log's meters. */
  public record Span(String meter, LocalDate from, LocalDate to) {}

  private static final List<String> SETTINGS = List.of("late", "error", "conservative");

  /** Reads the three settings, given how to find each one's text, name and place. */
  public static LateCalibration of(
      UnaryOperator<String> texts, UnaryOperator<String> naming, UnaryOperator<String> placing) {
    List<String> absent = SETTINGS.stream().filter(name -> texts.apply(name).isEmpty()).toList();
    if (absent.size() == SETTINGS.size()) {
      return new LateCalibration(List.of(), 0, true);
    }
    if (!absent.isEmpty()) {
      throw new BadInputException(
          placing.apply(absent.get(0)),
          "A late calibration needs "
              + naming.apply("late")
              + " (its days), "
              + naming.apply("error")
              + " (such as 0.5%) and "
              + naming.apply("conservative")
              + " (lower for what earns credits, higher for what costs them).");
    }
    String direction = Words.fold(texts.apply("conservative"));
    if (!direction.equals("lower") && !direction.equals("higher")) {
      throw new BadInputException(
          placing.apply("conservative"),
          "Write lower for what earns credits, or higher for what costs them.");
    }
    return new LateCalibration(
        BadValueException.at(placing.apply("late"), () -> spans(texts.apply("late"))),
        BadValueException.at(placing.apply("error"), () -> error(texts.apply("error"))),
        direction.equals("lower"));
  }

  public boolean isStated() {
    return !spans.isEmpty();
  }

  /** The error's size, and the slip that would explain a large one, to end a sentence. */
  public Message doubt() {
    return Message.of(Numbers.plain(error * 100) + "%.")
        .plusAdvice(
            " If " + Numbers.plain(error) + "% was meant, write it so, with the percent sign.");
  }

  /** The days on which a sum must begin, so that each sum is wholly late or not at all. */
  public List<LocalDate> cuts() {
    return spans.stream().flatMap(span -> Stream.of(span.from, span.to.plusDays(1))).toList();
  }

  public boolean covers(String meter, LocalDate day) {
    return spans.stream()
        .anyMatch(
            span ->
                (span.meter.isEmpty() || Words.fold(span.meter).equals(Words.fold(meter)))
                    && !day.isBefore(span.from)
                    && !day.isAfter(span.to));
  }

  /** The share of an amount's size to add to it: negative to lower it, and 0 if it is not late. */
  public double signedError(String meter, LocalDate day) {
    return !isStated() || !covers(meter, day) ? 0 : lowers ? -error : error;
  }

  /** Refuses a misspelt meter, whose error would never be applied. */
  public void checkMeters(Collection<String> meters, String place) {
    for (Span span : spans) {
      if (!span.meter.isEmpty()
          && meters.stream().noneMatch(meter -> Words.fold(meter).equals(Words.fold(span.meter)))) {
        throw new BadInputException(place, "The log has no meter " + Words.quote(span.meter) + ".");
      }
    }
  }

  private static List<Span> spans(String text) throws BadValueException {
    List<Span> spans = new ArrayList<>();
    for (String span : text.split(";")) {
      int colon = span.lastIndexOf(':');
      String[] days = span.substring(colon + 1).split("\\.\\.| to ");
      if (days.length != 2 || DateText.parse(days[0]).isAfter(DateText.parse(days[1]))) {
        throw new BadValueException(
            "Give the first and the last day, such as 2023-03-01..2023-04-15.");
      }
      String meter = Words.tidy(span.substring(0, Math.max(0, colon)));
      spans.add(new Span(meter, DateText.parse(days[0]), DateText.parse(days[1])));
    }
    return spans;
  }

  /** A bare 0.5 could be meant as a half or as half a percent, so the sign is required. */
  private static double error(String text) throws BadValueException {
    NumberText number = NumberText.parse(text.replace("±", ""), DecimalMark.POINT);
    if (!number.unit().equals("%") || number.value() < 0 || number.value() >= 100) {
      throw new BadValueException("Give the error's size with a percent sign, such as 0.5%.");
    }
    return number.value() / 100;
  }
}
