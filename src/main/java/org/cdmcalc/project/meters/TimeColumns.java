package org.cdmcalc.project.meters;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.Span;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.TimeOfDay;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a log that has a line for each day, and a column for each time of day.
 *
 * @param slots one for each column of values
 */
record TimeColumns(List<Slot> slots) {
  /** Its time in seconds from the line's midnight, and its {@link Span}. */
  record Slot(int second, int span) {}

  /** Null if the columns of values are meters. */
  static @Nullable TimeColumns of(
      LogFile file, int[] timeColumns, int[] values, Measure.Kind kind) {
    if (values.length == 1 && file.headings().get(values[0]).indexOf(':') < 0) {
      return null;
    }
    List<String> headings = Arrays.stream(values).mapToObj(file.headings()::get).toList();
    boolean daily =
        timeColumns.length == 1
            && file.sample(timeColumns[0]).stream()
                .allMatch(
                    text ->
                        TimeOfDay.parse(DateText.of(text).time())
                            .filter(time -> time.second() > 0)
                            .isEmpty());
    List<Optional<Slot>> slots = headings.stream().map(TimeColumns::slot).toList();
    if (!daily || slots.stream().allMatch(Optional::isEmpty)) {
      return daily ? numbered(file, headings, kind) : null;
    }
    int odd = slots.indexOf(Optional.<Slot>empty());
    if (odd >= 0) {
      throw new BadInputException(
          file.place(file.headerLine()),
          Words.quote(headings.get(odd))
              + " is no time of day, as the other columns of values are. If it is their total,"
              + " leave it out.");
    }
    List<String> all =
        file.headings().stream().filter(heading -> slot(heading).isPresent()).toList();
    if (kind == Measure.Kind.RATE
        && all.size() > values.length
        && slots.get(0).orElseThrow().span == Span.UNSAID) {
      throw new BadInputException(
          file.place(file.headerLine()),
          "A rate holds until the next time of day, so name all those columns, as "
              + all.get(0)
              + ".."
              + all.get(all.size() - 1)
              + ".");
    }
    return inFileOrder(values, slots.stream().map(Optional::orElseThrow).toArray(Slot[]::new));
  }

  /** Whether the last column is 24:00, as it is where each time ends its interval. */
  boolean endsAt24() {
    return slots.stream().anyMatch(slot -> slot.second == Clock.DAY && slot.span == Span.UNSAID)
        && slots.stream().allMatch(slot -> slot.second <= Clock.DAY);
  }

  /** A day may run from 06:00 to 05:00. An hour that autumn repeats is not the next day's. */
  private static TimeColumns inFileOrder(int[] values, Slot[] slots) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingInt(at -> values[at]))
            .toList();
    int[] falls =
        IntStream.range(1, order.size())
            .filter(
                at -> slots[order.get(at)].second < slots[order.get(at - 1)].second - Clock.HOUR)
            .toArray();
    if (falls.length == 1
        && slots[order.get(order.size() - 1)].second <= slots[order.get(0)].second) {
      order
          .subList(falls[0], order.size())
          .forEach(at -> slots[at] = new Slot(slots[at].second + Clock.DAY, slots[at].span));
    }
    return new TimeColumns(List.of(slots));
  }

  /**
   * Columns 1 to 24 may be meters too. For amounts that gives the same total, so bare numbers are
   * taken for parts of the day only where the values are rates.
   */
  private static @Nullable TimeColumns numbered(
      LogFile file, List<String> headings, Measure.Kind kind) {
    int[] numbers = headings.stream().mapToInt(PeriodText::hourNumber).toArray();
    int count = numbers.length;
    boolean bare = headings.get(0).matches("\\d+");
    boolean run =
        count > 1
            && (numbers[0] == 0 || numbers[0] == 1)
            && IntStream.range(0, count).allMatch(at -> numbers[at] == numbers[0] + at);
    if (!run || (bare && kind != Measure.Kind.RATE) || (count < 23 && bare)) {
      return null;
    }
    if (count != 24 && count != 48 && count != 96) {
      if (kind != Measure.Kind.RATE) {
        return null;
      }
      throw new BadInputException(
          file.place(file.headerLine()),
          "These "
              + count
              + " columns could be meters or parts of the day. Head them with times of day, or with"
              + " the meters' names.");
    }
    int length = Clock.DAY / count;
    return new TimeColumns(
        IntStream.range(0, count).mapToObj(at -> new Slot(at * length, length)).toList());
  }

  private static Optional<Slot> slot(String heading) {
    String text = heading.replaceFirst(" ?[(\\[].*[)\\]]$", "");
    boolean plain = text.matches("(?i)\\d\\d? ?[ap]m|(\\d\\d?|\\d{4}) ?[-–] ?(\\d\\d?|\\d{4})");
    List<String> ends = PeriodText.ends(plain ? PeriodText.withColons(text) : text);
    Optional<TimeOfDay> from = TimeOfDay.parse(ends.get(0));
    if (ends.size() == 1 || from.isEmpty()) {
      return from.map(time -> new Slot(time.second(), Span.UNSAID));
    }
    return TimeOfDay.parse(ends.get(1))
        .map(
            to -> {
              int start = PeriodText.start(from.get(), to);
              return new Slot(start, PeriodText.length(start, to.second()));
            });
  }
}
