package org.cdmcalc.xlsx.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the rows out of a sheet's XML without parsing them. */
final class RowsLeftOut {
  private static final Pattern START = Pattern.compile("<((?:[\\w.-]+:)?sheetData)\\s*>");
  private static final int CHUNK = 1 << 16;

  private RowsLeftOut() {}

  /** XML in which the rows cannot be found so is returned whole. */
  static byte[] of(InputStream sheet) throws IOException {
    String text = next(sheet);
    Matcher start = START.matcher(text);
    while (!start.find()) {
      String more = new String(sheet.readNBytes(text.length()), ISO_8859_1);
      if (more.isEmpty()) {
        return text.getBytes(ISO_8859_1);
      }
      text = text.concat(more);
      start = START.matcher(text);
    }
    String head = text.substring(0, start.end());
    String end = "</" + start.group(1);
    String rest = text.substring(start.end());
    while (!rest.contains(end)) {
      String more = next(sheet);
      if (more.isEmpty()) {
        throw new EOFException();
      }
      rest = rest.substring(Math.max(0, rest.length() - end.length())).concat(more);
    }
    return (head + rest.substring(rest.indexOf(end)) + new String(sheet.readAllBytes(), ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  private static String next(InputStream in) throws IOException {
    return new String(in.readNBytes(CHUNK), ISO_8859_1);
  }
}
