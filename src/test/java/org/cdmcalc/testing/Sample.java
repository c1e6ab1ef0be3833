package org.cdmcalc.testing;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Lets a slow test try a part of its inputs, and all of them with {@code -Pexhaustive}. */
public final class Sample {
  private static final boolean EXHAUSTIVE = Boolean.getBoolean("exhaustive");

  private Sample() {}

  /** So many items, evenly spread from the first to the last. */
  public static <T> List<T> of(int count, List<T> all) {
    if (EXHAUSTIVE || all.size() <= count) {
      return all;
    }
    return IntStream.range(0, count)
        .mapToObj(index -> all.get(index * (all.size() - 1) / Math.max(1, count - 1)))
        .toList();
  }

  /** How often to repeat something. */
  public static int size(int usual, int exhaustive) {
    return EXHAUSTIVE ? exhaustive : usual;
  }

  /** Gives a jqwik property a fifth of the tries that it names. */
  public static final class FewerTries implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
      PropertyAttributes attributes = context.attributes();
      int tries = attributes.tries().orElseThrow();
      attributes.setTries(size(Math.max(1, tries / 5), tries));
      return property.execute();
    }
  }
}
