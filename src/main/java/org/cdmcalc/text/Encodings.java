package org.cdmcalc.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** Works out how a text file is encoded. */
public final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /**
   * The detector needs this many bytes outside ASCII to be trusted over the two common code pages.
   */
  private static final int ENOUGH_EVIDENCE = 40;

  private Encodings() {}

  /** The Unicode encoding that these bytes are in, if they are in one. */
  public static Optional<Charset> unicode(byte[] bytes) {
    Charset charset = StandardCharsets.UTF_8;
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      charset = Charset.forName("UTF-32");
    } else if (startsWith(bytes, 0xFF, 0xFE)
        || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      charset = StandardCharsets.UTF_16LE;
    } else if (startsWith(bytes, 0xFE, 0xFF)
        || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      charset = StandardCharsets.UTF_16BE;
    }
    return Optional.of(charset).filter(candidate -> decodes(bytes, candidate));
  }

  /**
   * The likeliest code page of text that is not Unicode. A wrong guess garbles names and makes a
   * unit unknown, but changes no number: digits and separators are the same in all of them.
   */
  public static Optional<Charset> codePage(byte[] bytes) {
    List<Charset> candidates = new ArrayList<>();
    long beyondAscii = IntStream.range(0, bytes.length).filter(at -> bytes[at] < 0).count();
    if (beyondAscii >= ENOUGH_EVIDENCE) {
      var detector = new UniversalDetector();
      detector.handleData(bytes);
      detector.dataEnd();
      Optional.ofNullable(detector.getDetectedCharset())
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .ifPresent(candidates::add);
    }
    // Accents stand alone among plain letters, while each common Chinese character is two high
    // bytes.
    long paired =
        IntStream.range(0, bytes.length)
            .filter(
                at ->
                    bytes[at] < 0
                        && ((at > 0 && bytes[at - 1] < 0)
                            || (at + 1 < bytes.length && bytes[at + 1] < 0)))
            .count();
    Charset chinese = Charset.forName("GB18030");
    candidates.addAll(
        paired >= 0.9 * beyondAscii ? List.of(chinese, WESTERN) : List.of(WESTERN, chinese));
    boolean text = IntStream.range(0, bytes.length).noneMatch(at -> bytes[at] == 0);
    return candidates.stream().filter(candidate -> text && decodes(bytes, candidate)).findFirst();
  }

  /** Unicode or, failing that, the likeliest code page. Bytes that are no text are refused. */
  public static Charset of(byte[] bytes, String place) {
    return unicode(bytes).or(() -> codePage(bytes)).orElseThrow(() -> TextFiles.notText(place));
  }

  /** What to tell a user whose text was read in this encoding: nothing, unless it is a guess. */
  public static List<Warning> warnings(String what, Charset charset) {
    if (charset.name().startsWith("UTF-")) {
      return List.of();
    }
    return List.of(
        new Warning(
            "encoding_guessed",
            what + " is not in UTF-8, and was read as " + charset.name() + ".",
            "If a name looks wrong, save it again as UTF-8."));
  }

  public static boolean decodes(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer unused = CharBuffer.allocate(1 << 13);
    CoderResult outcome;
    do {
      outcome = decoder.decode(in, unused.clear(), true);
    } while (outcome.isOverflow());
    return !outcome.isError();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(at -> bytes[at] == (byte) mark[at]);
  }
}
