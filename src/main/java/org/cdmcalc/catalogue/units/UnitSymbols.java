package org.cdmcalc.catalogue.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The unit symbols that cdmcalc knows. */
final class UnitSymbols {
  static final String CO2 = "CO2";
  static final String CARBON = "carbon";
  static final String FUEL = "fuel";
  static final String LENGTH = "length";
  static final String TEMPERATURE = "temperature";

  /** Spellings that mean different things to different people, and so are refused. */
  private static final Set<String> AMBIGUOUS =
      Set.of("mt", "ton", "tons", "mg", "mbtu", "mcf", "gal");

  private static final Map<String, Unit> EXACT = new LinkedHashMap<>();
  private static final Map<String, Unit> ANY_CASE = new HashMap<>();

  static {
    Unit energy = Unit.base("GJ", "energy");
    Unit hour = Unit.base("h", "time");
    Unit tonne = Unit.base("t", "mass");
    Unit metre = Unit.base("m", LENGTH);
    prefixed(energy, "J", 1e-9, "kMGTP");
    prefixed(energy, "Wh", 3.6e-6, "kMGT");
    prefixed(energy, "cal", 4.1868e-9, "kMGT"); // The international table calorie.
    define(energy, 1.05505585262e-6, "Btu");
    define(energy, 1.05505585262, "MMBtu");
    define(energy, 41.868, "toe");
    define(energy, 29.3076, "tce");
    prefixed(energy.per(hour), "W", 3.6e-6, "kMG");
    define(
        energy.per(hour), 12_000 * 1.05505585262e-6, "TR"); // A ton of refrigeration: 12,000 Btu/h.
    define(hour, 1, "h", "hr", "hrs", "hour", "hours");
    define(hour, 1.0 / 60, "min");
    define(hour, 1.0 / 3600, "s");
    masses(tonne, "");
    define(tonne, 1, "t", "tonne", "tonnes");
    define(tonne, 0.45359237e-3, "lb");
    masses(Unit.base("tCO2", CO2), "CO2");
    masses(Unit.base("tCO2", CO2).asEquivalent(), "CO2e");
    masses(Unit.base("tCH4", "methane"), "CH4");
    masses(Unit.base("tC", CARBON), "C");
    define(metre.power(2), 1, "m2");
    define(metre.power(2), 1e4, "ha");
    define(metre.power(2), 0.09290304, "ft2");
    define(metre.power(3), 1, "m3", "Nm3");
    define(metre.power(3), 1, "kl");
    define(metre.power(3), 1e-3, "l", "litre", "litres", "liter", "liters");
    define(metre.power(3), 0.028316846592, "ft3");
    define(metre.power(3), 0.158987294928, "bbl");
    prefixed(energy.per(metre.power(3)), "Pa", 1e-9, "kM");
    define(energy.per(metre.power(3)), 1e-4, "bar");
    define(Unit.base("K", TEMPERATURE), 1, "K");
    define(Unit.base("money", "money"), 1, "money");
    define(Unit.base(Unit.FUEL, FUEL), 1, Unit.FUEL);
    define(Unit.NONE, 0.01, "%", "percent");
    for (String plain :
        List.of(
            "1",
            "-",
            "fraction",
            "ratio",
            "number",
            "year",
            "years",
            "yr",
            "y",
            "a",
            "annum",
            "days")) {
      EXACT.put(plain, Unit.NONE);
      ANY_CASE.put(plain, Unit.NONE);
    }
  }

  private UnitSymbols() {}

  static Optional<Unit> find(String symbol) {
    Unit unit = EXACT.get(symbol);
    String lower = symbol.toLowerCase(Locale.ROOT);
    boolean ambiguous = AMBIGUOUS.contains(lower) || lower.startsWith("mtc");
    return Optional.ofNullable(unit != null || ambiguous ? unit : ANY_CASE.get(lower));
  }

  static Set<String> names() {
    return EXACT.keySet();
  }

  private static void masses(Unit tonne, String substance) {
    define(tonne, 1, "t" + substance);
    define(tonne, 1e-6, "g" + substance);
    define(tonne, 1e-3, "kg" + substance);
    define(tonne, 1e3, "kt" + substance);
    define(tonne, 1e3, "Gg" + substance);
    define(tonne, 1e6, "Mt" + substance);
  }

  private static void prefixed(Unit base, String symbol, double size, String prefixes) {
    define(base, size, symbol);
    for (char prefix : prefixes.toCharArray()) {
      define(base, size * Math.pow(1000, "kMGTP".indexOf(prefix) + 1), prefix + symbol);
    }
  }

  private static void define(Unit base, double size, String symbol, String... otherSpellings) {
    Unit unit = base.named(symbol, size);
    Stream.concat(Stream.of(symbol), Arrays.stream(otherSpellings))
        .forEach(
            spelling -> {
              EXACT.put(spelling, unit);
              ANY_CASE.put(spelling.toLowerCase(Locale.ROOT), unit);
            });
  }
}
