package org.cdmcalc.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Times {@code readings} in a 256 MB heap beside DuckDB, on a year of hourly rows, in order and
 * shuffled. Ours is a whole process, and DuckDB's the query alone.
 */
final class ReadingsBenchmark {
  private static final int METERS = 1000;
  private static final int HOURS = 8760;

  private ReadingsBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path log = scratch.resolve("log.csv");
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:")) {
      for (boolean shuffled : new boolean[] {false, true}) {
        double expected = write(log, METERS, shuffled);
        double[] seconds =
            Timing.inTurn(
                1,
                9,
                () -> Timing.requireSame("DuckDB", query(duckdb, log), expected),
                () -> Timing.requireSame("cdmcalc", readings(log), expected));
        String order = shuffled ? "shuffled" : "in order";
        Timing.print("DuckDB, " + order, seconds[0], seconds[0]);
        Timing.print("cdmcalc, " + order, seconds[1], seconds[0]);
      }
    }
  }

  private static double readings(Path log) throws IOException, InterruptedException {
    String output =
        Program.cdmcalc(
                256,
                "readings",
                log,
                "--time=time",
                "--value=kWh",
                "--meter=meter",
                "--unit=kWh",
                "--json")
            .run();
    return new ObjectMapper().readTree(output).at("/years/2023/total").asDouble();
  }

  private static double query(Connection duckdb, Path log) throws SQLException {
    try (PreparedStatement query =
        duckdb.prepareStatement(
            "select sum(kWh), meter, date_trunc('month', time) from read_csv(?) group by all")) {
      query.setString(1, log.toString());
      double total = 0;
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          total += rows.getDouble(1);
        }
      }
      return total;
    }
  }

  /** Returns the sum of what it wrote. */
  private static double write(Path log, int meters, boolean shuffled) throws IOException {
    var random = new SplittableRandom(1);
    var format = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");
    List<String> times =
        IntStream.range(0, HOURS)
            .mapToObj(hour -> format.format(LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour)))
            .toList();
    int[] rows = IntStream.range(0, meters * HOURS).toArray();
    long sum = 0;
    try (Writer out = Files.newBufferedWriter(log)) {
      out.write("time,meter,kWh\n");
      for (int at = 0; at < rows.length; at++) {
        int pick = shuffled ? random.nextInt(at, rows.length) : at;
        int row = rows[pick];
        rows[pick] = rows[at];
        int thousandths = random.nextInt(1000, 500_000);
        sum += thousandths;
        out.write(
            times.get(row / meters) + ",M" + row % meters + "," + thousandths / 1000.0 + "\n");
      }
    }
    return sum / 1000.0;
  }
}
