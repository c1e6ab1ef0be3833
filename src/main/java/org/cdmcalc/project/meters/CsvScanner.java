package org.cdmcalc.project.meters;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Words;

/**
 * Finds the cells of each line in a stream of UTF-8, and leaves them in its buffer. A CSV library
 * would make a String of each, which costs more than all the rest of reading a long log.
 */
final class CsvScanner {
  private static final int LONGEST_LINE = 1 << 18;
  private static final int NEEDS_MORE = -1;
  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);

  private final InputStream in;
  private final byte separator;
  private final byte[] buffer = new byte[LONGEST_LINE + 1];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int cells;
  private int position;
  private int limit;
  private boolean exhausted;
  private boolean ended;
  private long unread;
  private long line;
  private long nextLine = 1;

  /** Reads no more than {@code length} bytes. */
  CsvScanner(InputStream in, char separator, long length) {
    unread = length;
    this.in = in;
    this.separator = (byte) separator;
  }

  /** Moves to the next line, if there is one. */
  boolean next() throws IOException, BadValueException {
    line = nextLine;
    while (position < limit || !exhausted) {
      int after = position < limit ? scan() : NEEDS_MORE;
      if (after != NEEDS_MORE) {
        position = after;
        return true;
      }
      refill();
    }
    return false;
  }

  long line() {
    return line;
  }

  /** Whether the line has a line end. The last one of a file that was cut off has none. */
  boolean isEnded() {
    return ended;
  }

  int cells() {
    return cells;
  }

  byte[] bytes() {
    return buffer;
  }

  int start(int cell) {
    return cell < cells ? starts[cell] : 0;
  }

  int end(int cell) {
    return cell < cells ? ends[cell] : 0;
  }

  boolean isBlank(int cell) {
    return start(cell) == end(cell);
  }

  String text(int cell) {
    String text = LogBytes.lenient(buffer, start(cell), end(cell) - start(cell));
    return Words.tidy(text.replace("\"\"", "\""));
  }

  private int scan() throws BadValueException {
    byte[] bytes = buffer;
    int at = position;
    int highestStop = Math.max(separator, '\r');
    int breaks = 1;
    cells = 0;
    while (true) {
      at = pastSpaces(at);
      int start = at;
      int end;
      if (bytes[at] == '"') {
        for (at = ++start; at < limit && (bytes[at] != '"' || bytes[at + 1] == '"'); at++) {
          breaks += bytes[at] == '\n' ? 1 : 0;
          at += bytes[at] == '"' ? 1 : 0;
        }
        if (at >= limit && !exhausted) {
          return NEEDS_MORE;
        }
        end = at;
        at = at < limit ? pastSpaces(at + 1) : at;
        if (end >= limit || !endsCell(bytes[at])) {
          throw new BadValueException(
              "A quotation mark here is not closed, or text follows the closing one.");
        }
        start = Math.min(pastSpaces(start), end);
      } else {
        // Digits and letters lie above the usual separators, so most bytes need one test.
        for (byte next = bytes[at]; next > highestStop || !endsCell(next); next = bytes[at]) {
          at++;
        }
        end = at;
      }
      while (end > start && bytes[end - 1] == ' ') {
        end--;
      }
      add(start, end);
      if (bytes[at] != separator) {
        break;
      }
      at++;
    }
    if (at + 1 >= limit && !exhausted) {
      return NEEDS_MORE;
    }
    ended = at < limit;
    nextLine = line + breaks;
    return at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
  }

  private boolean endsCell(byte next) {
    return next == separator || next == '\n' || next == '\r';
  }

  private int pastSpaces(int from) {
    int at = from;
    while (buffer[at] == ' ') {
      at++;
    }
    return at;
  }

  private void add(int start, int end) {
    if (cells == starts.length) {
      starts = Arrays.copyOf(starts, cells * 2);
      ends = Arrays.copyOf(ends, cells * 2);
    }
    starts[cells] = start;
    ends[cells++] = end;
  }

  private void refill() throws IOException, BadValueException {
    int kept = limit - position;
    if (kept == LONGEST_LINE) {
      throw new BadValueException(
          "This line does not end. A quotation mark may not be closed, or this is no CSV file.");
    }
    System.arraycopy(buffer, position, buffer, 0, kept);
    position = 0;
    limit = kept + in.readNBytes(buffer, kept, (int) Math.min(unread, LONGEST_LINE - kept));
    unread -= limit - kept;
    exhausted = limit < LONGEST_LINE;
    // A line end after the data spares the loops a test for their bounds.
    buffer[limit] = '\n';
    if (line == 1 && limit >= 3 && Arrays.equals(buffer, 0, 3, BYTE_ORDER_MARK, 0, 3)) {
      position = 3;
    }
  }
}
