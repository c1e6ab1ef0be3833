package org.cdmcalc.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Recognises the usual forms of {@code run} without picocli, which takes a quarter of a small
 * project's time to start. Any other form, a faulty one included, is left to picocli.
 */
final class PlainRun {
  private PlainRun() {}

  static Optional<RunCommand> parse(String... args) {
    if (args.length == 0 || !args[0].equals("run")) {
      return Optional.empty();
    }
    List<String> rest = new ArrayList<>(Arrays.asList(args).subList(1, args.length));
    int flag = rest.indexOf("-o");
    String output = flag >= 0 && flag + 1 < rest.size() ? rest.remove(flag + 1) : null;
    if (output != null) {
      rest.remove(flag);
    }
    boolean json = rest.remove("--json");
    if (rest.size() != 1
        || rest.get(0).startsWith("-")
        || (output != null && output.startsWith("-"))) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          RunCommand.of(Path.of(rest.get(0)), output == null ? null : Path.of(output), json));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
