package org.cdmcalc.project.meters;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReaderInputStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Encodings;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.TextFiles;

/**
 * A log's text as a stream of UTF-8, whatever the file's own encoding.
 *
 * @param remark says so if the encoding is a guess
 */
record LogBytes(Path file, Charset charset, String head, String remark) {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  static LogBytes of(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file.toString(), "This is not a file. Name the log's CSV file.");
    }
    Limit.LOG_SIZE.check(Files.size(file), file.toString());
    byte[] head = TextFiles.head(file);
    String magic = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    if (Stream.of("PK\3\4", "\u00D0\u00CF\u0011\u00E0", "\u001F\u008B")
        .anyMatch(magic::startsWith)) {
      throw new BadInputException(
          file.toString(),
          "This is a workbook or an archive. A log is read as CSV: save its sheet as \"CSV UTF-8\","
              + " or unpack it.");
    }

    Optional<Charset> unicode = Encodings.unicode(head);
    Charset charset =
        unicode
            .or(() -> Encodings.codePage(head))
            .orElseThrow(() -> TextFiles.notText(file.toString()));
    if (unicode.isEmpty() && (charset.equals(WESTERN) || isMostlyUtf8(head))) {
      byte[] mended = lenient(head, 0, head.length).getBytes(StandardCharsets.UTF_8);
      return new LogBytes(
          file,
          StandardCharsets.UTF_8,
          TextFiles.decode(mended, StandardCharsets.UTF_8),
          Encodings.warning(file.toString(), WESTERN).message());
    }
    return new LogBytes(
        file,
        charset,
        TextFiles.decode(head, charset),
        unicode.isPresent() ? "" : Encodings.warning(file.toString(), charset).message());
  }

  /**
   * UTF-8, with any byte that is not read as Western. A log that two programs wrote to may have one
   * name in both, and that must stay one meter.
   */
  static String lenient(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, start, length);
    CharBuffer out = CharBuffer.allocate(length);
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WESTERN));
    }
    return out.flip().toString();
  }

  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.chars().filter(c -> c == '\uFFFD').count() * 10
        < text.chars().filter(c -> c > 127).count();
  }

  InputStream open() throws IOException {
    InputStream in = Files.newInputStream(file);
    return charset.equals(StandardCharsets.UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charset))
            .setCharset(StandardCharsets.UTF_8)
            .get();
  }
}
