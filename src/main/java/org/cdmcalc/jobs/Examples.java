package org.cdmcalc.jobs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cdmcalc.render.text.JsonObject;

/** The made-up examples that the jar holds, as examples.txt lists them. */
public final class Examples {
  /**
   * One line of the list.
   *
   * @param file below examples/. Those in a folder are one project's estimate and periods
   * @param caption empty for one that is offered only as a part of the ledger
   */
  private record Example(String file, String methodology, String caption) {
    String name() {
      return file.replace('/', '-');
    }

    boolean isOfLedger() {
      return file.contains("/");
    }
  }

  private static final List<Example> ALL =
      new String(resource("examples.txt"), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" *\\| *", -1))
          .map(cells -> new Example(cells[0], cells[1], cells[2]))
          .toList();

  private Examples() {}

  public static String json() {
    return new JsonObject()
        .withEach(
            "examples",
            ALL.stream().filter(example -> !example.caption.isEmpty()).toList(),
            example ->
                new JsonObject()
                    .with("name", example.name())
                    .with("methodology", example.methodology)
                    .with("caption", example.caption))
        .with("ledger", ALL.stream().filter(Example::isOfLedger).map(Example::name).toList())
        .text();
  }

  /** Only a name in the list leads to a file. */
  public static Optional<Download> workbook(String name) {
    return ALL.stream()
        .filter(example -> example.name().equals(name))
        .findFirst()
        .map(example -> Download.of(name, out -> out.write(bytes(example))));
  }

  /** The one that the page offers first. */
  public static ProjectSource first() {
    return new ProjectSource.InMemory(bytes(ALL.get(0)));
  }

  private static byte[] bytes(Example example) {
    return resource("/examples/" + example.file);
  }

  private static byte[] resource(String name) {
    try (InputStream in = Objects.requireNonNull(Examples.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
