package org.cdmcalc.testing;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.text.TextFiles;

/** The acceptance cases, whose expected results come from another program or a publication. */
public final class Cases {
  private Cases() {}

  /** The project files of every methodology that the catalogue has. */
  public static List<Path> all() throws IOException {
    List<String> ids =
        Draft.CATALOGUE.documents().stream().map(file -> file.header().id()).toList();
    try (Stream<Path> files = Files.walk(Needs.shared(), 2, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> file.toString().endsWith(".expected.json"))
          .map(file -> file.resolveSibling(file.getFileName().toString().replace(".expected", "")))
          .filter(
              file -> ids.stream().anyMatch(id -> TextFiles.read(file).contains('"' + id + '"')))
          .sorted()
          .toList();
    }
  }

  public static List<Path> accepted() throws IOException {
    return all().stream()
        .filter(file -> !TextFiles.read(expected(file)).contains("\"refused\""))
        .toList();
  }

  /** The cases that name the tools' current versions. */
  public static List<Path> ofCurrentTools() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared().resolve("more-cases/tools"))) {
      return files.filter(file -> !file.toString().endsWith(".expected.json")).sorted().toList();
    }
  }

  public static Path expected(Path project) {
    return project.resolveSibling(
        project.getFileName().toString().replace(".json", ".expected.json"));
  }

  /** The filled examples, which need nothing from outside. */
  public static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples"))) {
      return files.filter(file -> file.toString().endsWith(".xlsx")).sorted().toList();
    }
  }
}
