package org.cdmcalc.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the catalogue, and somewhere to print. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  Catalogue catalogue() {
    return ((Main) spec().root().userObject()).catalogue();
  }

  /** For results. */
  PrintWriter out() {
    return spec().commandLine().getOut();
  }

  /** For messages and progress. */
  PrintWriter err() {
    return spec().commandLine().getErr();
  }

  private CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }
}
