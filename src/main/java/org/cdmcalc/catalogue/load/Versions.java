package org.cdmcalc.catalogue.load;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Compares version numbers. A spreadsheet turns 02.0 into 2, so those are the same version. */
public final class Versions {
  private static final Pattern NUMBERED = Pattern.compile("\\d{1,6}(\\.\\d{1,6}){0,3}");

  private Versions() {}

  public static boolean same(String a, String b) {
    return Arrays.equals(parts(a), parts(b)) && (a.equals(b) || parts(a).length > 0);
  }

  static int compare(String a, String b) {
    return Arrays.compare(parts(a), parts(b));
  }

  private static int[] parts(String version) {
    if (!NUMBERED.matcher(version).matches()) {
      return new int[0];
    }
    int[] parts = Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
    int length = parts.length;
    while (length > 1 && parts[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(parts, length);
  }
}
