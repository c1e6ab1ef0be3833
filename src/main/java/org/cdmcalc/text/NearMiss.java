package org.cdmcalc.text;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that a misspelt one was probably meant to be. */
public final class NearMiss {
  private static final Pattern VARYING = Pattern.compile("[_,]y$|[\\s_,.-]");

  private NearMiss() {}

  /** Short names get less slack, since one letter is all that tells many symbols apart. */
  public static Optional<String> of(String typed, Collection<String> candidates) {
    String wanted = bare(typed);
    int slack = wanted.length() < 3 ? 0 : wanted.length() < 8 ? 1 : 2;
    var distance = new DamerauLevenshteinDistance(slack);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int edits = distance.apply(wanted, bare(candidate));
      if (edits >= 0 && edits < least) {
        best = candidate;
        least = edits;
      }
    }
    return Optional.ofNullable(best);
  }

  /** A sentence to append to a message, or nothing. */
  public static String hint(String typed, Collection<String> candidates) {
    return of(typed, candidates).map(name -> " Did you mean " + name + "?").orElse("");
  }

  /** Drops what people vary when they copy a symbol: case, separators and the year's index. */
  private static String bare(String name) {
    return VARYING.matcher(Words.fold(name)).replaceAll("");
  }
}
