package org.cdmcalc.project.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages text at random, in ways that leave much of it well formed. */
final class Mutations {
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\S");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d[\\d.]*");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-1",
          "-0",
          "0.5",
          "1",
          "2",
          "1e308",
          "1e999",
          "1e-320",
          "2147483648",
          "-2147483648",
          "99999999999999999999",
          "1900",
          "2200",
          "9999",
          "1,234",
          "1/0",
          "0/0",
          "85%",
          "NaN",
          "Infinity");
  private static final List<String> ODD =
      List.of(
          "",
          " ",
          "\n",
          "\r",
          "\t",
          "\0",
          "\u001B[2J",
          "\uFEFF",
          "\uFFFF",
          "\u00A0",
          "\uD83D\uDD25",
          "锅炉",
          "İ",
          "１２",
          "\"",
          "'",
          "\\",
          ",",
          ";",
          ".",
          ":",
          "=",
          "#",
          "%",
          "%s",
          "$1",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "&",
          "*",
          "/",
          "^",
          "^99",
          "-",
          "null",
          "true",
          "yes",
          "total",
          "2013-02-30",
          "0000-01-01",
          "31/12/99999",
          "1000 m3",
          "u",
          "_x0000_",
          "x".repeat(300));

  private final Random random;

  Mutations(long seed) {
    random = new Random(seed);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Mostly one change, so that later steps are reached, and sometimes several. */
  String of(String text) {
    String changed = text;
    do {
      changed = once(changed);
    } while (random.nextInt(3) == 0);
    return changed;
  }

  /** As a file, which now and then has a byte that is no UTF-8. */
  byte[] bytesOf(String text) {
    byte[] bytes = of(text).getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(20) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  private String once(String text) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    if (tokens.isEmpty()) {
      return pick(ODD);
    }
    MatchResult token = pick(tokens);
    List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> replaced(text, token, pick(tokens).group());
      case 3, 4 -> replaced(text, token, pick(ODD));
      case 5 -> replaced(text, token, token.group() + pick(ODD));
      case 6, 7 -> replaced(text, numbers.isEmpty() ? token : pick(numbers), pick(NUMBERS));
      case 8 ->
          random.nextInt(3) == 0 ? text.substring(0, token.start()) : replaced(text, token, "");
      default -> lines(text);
    };
  }

  private static String replaced(String text, MatchResult found, String with) {
    return text.substring(0, found.start()) + with + text.substring(found.end());
  }

  private String lines(String text) {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = random.nextInt(lines.size());
    switch (random.nextInt(3)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, pick(lines));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }
}
