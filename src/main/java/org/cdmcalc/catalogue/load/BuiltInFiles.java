package org.cdmcalc.catalogue.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.syntax.FileParser;
import org.cdmcalc.catalogue.syntax.Source;
import org.cdmcalc.text.TextFiles;

/** The files of {@code formulas/}, which the build puts beside the classes with an index. */
final class BuiltInFiles {
  private static final String FOLDER = "formulas/";

  static final List<CatalogueFile> ALL =
      text(FOLDER + "index.txt")
          .orElseThrow(
              () -> new IllegalStateException("The build has made no index of the catalogue"))
          .lines()
          .map(name -> FOLDER + name)
          .sorted()
          .map(BuiltInFiles::read)
          .toList();

  private BuiltInFiles() {}

  private static CatalogueFile read(String name) {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    var source = new Source(name, text(name).orElseThrow());
    return new CatalogueFile(
        FileParser.header(source), source, table -> text(folder + table), true);
  }

  private static Optional<String> text(String name) {
    try (InputStream in = BuiltInFiles.class.getModule().getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(TextFiles.decode(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
