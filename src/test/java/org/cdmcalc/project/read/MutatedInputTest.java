package org.cdmcalc.project.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.io.file.PathUtils;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Zips;
import org.cdmcalc.text.BadValueException;

/** Whatever a file holds, cdmcalc gives a result or says what is wrong with it, and where. */
@AddLifecycleHook(value = Sample.FewerTries.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class MutatedInputTest {
  private static final String SEED = "20261219";
  private static final List<String> UNITS =
      List.of(
          "t CO₂e/MWh",
          "GJ per 1000 m³",
          "MJ/(t*K)",
          "10^6 m3",
          "kgCO2/TJ",
          "tC/u",
          "[kWh]",
          "%",
          "m^3/h",
          "million tonnes of CO2");

  /** With -Dvary=N, the same properties try other mutations. */
  private static final long VARIATION = Long.getLong("vary", 0);

  private Path folder;

  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("cdmcalc-test");
  }

  @AfterTry
  void deleteFolder() throws IOException {
    PathUtils.deleteDirectory(folder);
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong() + VARIATION);
  }

  @Property(seed = SEED, tries = 5000)
  void units(@ForAll("seeds") long seed) {
    var mutations = new Mutations(seed);
    String written = mutations.of(mutations.pick(UNITS));
    try {
      Unit unit = Unit.parse(written);
      assertThat(unit.factorTo(unit)).as(written).isEqualTo(1);
      tally(true);
    } catch (BadValueException e) {
      assertThat(e.problem()).contains("is not a unit");
      tally(false);
    }
  }

  @Property(seed = SEED, tries = 400)
  void catalogues(@ForAll("seeds") long seed) throws IOException {
    var mutations = new Mutations(seed);
    Path example = mutations.pick(examples());
    Methodology methodology = Intake.open(Draft.CATALOGUE, example).methodology();
    Path formulas = folder.resolve("formulas");
    PathUtils.copyDirectory(Path.of("formulas"), formulas);
    Path own = formulas.resolve(methodology.id() + "-" + methodology.version() + ".cdm");
    Path file = mutations.pick(List.of(own, own, mutations.pick(files(formulas))));
    Files.write(file, mutations.bytesOf(Files.readString(file)));
    assertClean(Cli.run("run", example, "--formulas", formulas, "-o", folder.resolve("out.xlsx")));
  }

  @Property(seed = SEED, tries = 500)
  void csv(@ForAll("seeds") long seed) throws IOException {
    var mutations = new Mutations(seed);
    PathUtils.copyDirectory(mutations.pick(examples()), folder);
    Path file = mutations.pick(files(folder));
    Files.write(file, mutations.bytesOf(Files.readString(file)));
    assertClean(Cli.run("run", folder, "--json"));
  }

  @Property(seed = SEED, tries = 500)
  void json(@ForAll("seeds") long seed) throws IOException {
    byte[] bytes =
        new Mutations(seed).bytesOf(Files.readString(Path.of("examples", "AM0107-made-up.json")));
    assertClean(Cli.run("run", Files.write(folder.resolve("p.json"), bytes)));
  }

  @Property(seed = SEED, tries = 300)
  void workbooks(@ForAll("seeds") long seed) throws IOException {
    var mutations = new Mutations(seed);
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    parts.compute(mutations.pick(List.copyOf(parts.keySet())), (name, text) -> mutations.of(text));
    Path file = Zips.write(parts, folder.resolve("p.xlsx"));
    assertClean(
        Cli.run(
            mutations
                .pick(
                    List.of(
                        List.of("run", file),
                        List.of("run", file),
                        List.of("map", file, "AM0107"),
                        List.of("regenerate", file, "-o", folder.resolve("out.xlsx"))))
                .toArray()));
  }

  @Property(seed = SEED, tries = 500)
  void logs(@ForAll("seeds") long seed) throws IOException {
    String log =
        IntStream.range(10, 22)
            .mapToObj(
                hour -> "2023-01-31 " + hour + ":00,M" + hour % 2 + "," + hour * hour + ".5\n")
            .collect(Collectors.joining("", "time,meter,kWh\n", ""));
    Path file = Files.write(folder.resolve("log.csv"), new Mutations(seed).bytesOf(log));
    assertClean(
        Cli.run(
            "readings",
            file,
            "--time=time",
            "--meter=meter",
            "--value=kWh",
            "--unit=kWh",
            seed % 2 == 0 ? "--json" : "--counter"));
  }

  private void assertClean(Cli run) {
    assertThat(run.err())
        .doesNotContain("no fault of yours", "not enough memory", "Exception", "java.", "\u001B");
    if (run.status() == 2) {
      assertThat(run.err()).isNotBlank();
      assertThat(run.out()).isEmpty();
      assertThat(folder.resolve("out.xlsx")).doesNotExist();
    } else {
      assertThat(run.out() + run.err())
          .isNotBlank()
          .doesNotContain("\u001B", ": \"NaN\",\n  \"", ": NaN", ": Infinity");
    }
    tally(run.status() != 2);
  }

  /** Mutations that were all refused, or all harmless, would show little. */
  private static void tally(boolean accepted) {
    Statistics.collect(accepted);
    Statistics.coverage(
        coverage -> {
          coverage.check(true).percentage(share -> share > 5);
          coverage.check(false).percentage(share -> share > 5);
        });
  }

  private static List<Path> examples() throws IOException {
    return files(Path.of("examples")).stream()
        .filter(file -> file.endsWith("parameters.csv"))
        .map(Path::getParent)
        .toList();
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
