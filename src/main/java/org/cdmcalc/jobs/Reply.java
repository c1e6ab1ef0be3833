package org.cdmcalc.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a job has to say. Its text and its JSON are made only when they are asked for.
 *
 * @param messages remarks that are no part of the answer, such as which files were written
 * @param needsAttention whether a check failed, or there are differences
 */
public record Reply(
    Supplier<String> text, Supplier<String> json, List<String> messages, boolean needsAttention) {
  static Reply of(Supplier<String> text, Supplier<String> json, boolean needsAttention) {
    return new Reply(text, json, List.of(), needsAttention);
  }

  /** For a job that has no JSON. */
  static Reply of(String text, boolean needsAttention) {
    return of(
        () -> text,
        () -> {
          throw new IllegalStateException("This job has no JSON.");
        },
        needsAttention);
  }

  Reply saying(List<String> more) {
    return new Reply(
        text, json, Stream.concat(messages.stream(), more.stream()).toList(), needsAttention);
  }

  Reply wrote(@Nullable Path file) {
    return file == null ? this : saying(List.of("Wrote " + file));
  }
}
