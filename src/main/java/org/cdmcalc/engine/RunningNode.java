package org.cdmcalc.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A rank or a running sum. A whole group is sorted and summed when one of its rows is first asked
 * for.
 *
 * @param term what is summed, or null for a rank
 */
record RunningNode(Table table, Term.Ordering ordering, Node by, @Nullable Node term)
    implements Node {
  /** One evaluation's results, by group. */
  static final class Groups {
    private final Map<Integer, Group> done = new HashMap<>();
  }

  private record Group(double[] values, List<Cause> causes) {}

  @Override
  public double at(Evaluation evaluation, int row) {
    int parent = evaluation.project().rows(table).rowIn(ordering.per(), row);
    int[] members = evaluation.matches(ordering.per(), table, parent);
    Map<Integer, Group> done = evaluation.groupsOf(this).done;
    Group group = done.get(parent);
    if (group == null) {
      group = compute(evaluation, members);
      done.put(parent, group);
    }
    if (!group.causes.isEmpty()) {
      return evaluation.fail(group.causes.get(0));
    }
    double value = group.values[row - members[0]];
    return Double.isFinite(value)
        ? value
        : evaluation.fail(new Cause.Undefined("its running sum " + Cause.Undefined.TOO_LARGE));
  }

  private Group compute(Evaluation evaluation, int[] members) {
    int mark = evaluation.mark();
    double[] keys = new double[members.length];
    double[] terms = new double[members.length];
    for (int index = 0; index < members.length; index++) {
      keys[index] = by.at(evaluation, members[index]) * (ordering.descending() ? -1 : 1) + 0.0;
      terms[index] = term == null ? 1 : term.at(evaluation, members[index]);
    }
    List<Cause> causes = evaluation.causesSince(mark);
    if (!causes.isEmpty()) {
      return new Group(new double[0], List.of(new Cause.Several(causes)));
    }
    int[] order =
        IntStream.range(0, members.length)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> keys[index]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] values = new double[members.length];
    double total = 0;
    for (int first = 0, last = 0; first < order.length; first = last) {
      while (last < order.length && Numbers.compare(keys[order[last]], keys[order[first]]) == 0) {
        last++;
      }
      Arrays.sort(order, first, last);
      double before = total;
      for (int tied = first; tied < last; tied++) {
        total += terms[order[tied]];
        values[order[tied]] = term == null ? total : before;
      }
    }
    return new Group(values, List.of());
  }
}
