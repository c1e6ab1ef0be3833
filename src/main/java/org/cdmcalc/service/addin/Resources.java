package org.cdmcalc.service.addin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.text.TextFiles;

/** The files of excel-addin/src, as the jar holds them. */
final class Resources {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Resources() {}

  static Optional<byte[]> bytes(String name) {
    try (InputStream in = Resources.class.getResourceAsStream("/excel-addin/" + name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fills each {@code {{slot}}} in one pass, so that nothing in a value is taken for a slot. */
  static String filled(String name, Map<String, String> values) {
    return SLOT.matcher(TextFiles.decode(bytes(name).orElseThrow(), name))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(slot.group(1)))));
  }
}
