package org.cdmcalc.project.meters.measure;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How a log is to be read, as a command's options or a project's row give it.
 *
 * @param values by the names of a project's columns; an absent one is empty
 * @param naming what the user calls a setting
 * @param placing where the user gave it
 */
public record Settings(
    Map<String, String> values, UnaryOperator<String> naming, UnaryOperator<String> placing) {
  public static Settings ofOptions(Map<String, String> values) {
    UnaryOperator<String> option = name -> "--" + Words.fold(name).replace('_', '-');
    return new Settings(values, option, option);
  }

  public Settings with(String name, String value) {
    Map<String, String> more = new HashMap<>(values);
    more.put(name, value);
    return new Settings(more, naming, placing);
  }

  /** The time zone that the log's clock keeps, or null. */
  public @Nullable ZoneId zone() {
    String name = text("zone");
    try {
      return name.isEmpty()
          ? null
          : ZoneId.of(
              ZoneId.getAvailableZoneIds().stream()
                  .filter(name::equalsIgnoreCase)
                  .findFirst()
                  .orElse(name));
    } catch (DateTimeException e) {
      throw fault(
          "zone",
          Words.quote(name)
              + " is not a time zone. Write one such as Europe/Berlin."
              + NearMiss.hint(name, new TreeSet<>(ZoneId.getAvailableZoneIds())));
    }
  }

  /** The numbers that stand for no reading. There are none for "none". */
  public double[] codes() {
    return !has("no_data") || Words.fold(text("no_data")).equals("none")
        ? new double[0]
        : Stream.of(text("no_data").split(";"))
            .mapToDouble(code -> with("no_data", code).number("no_data"))
            .toArray();
  }

  public String text(String name) {
    return Words.tidy(values.getOrDefault(name, ""));
  }

  public boolean has(String name) {
    return !text(name).isEmpty();
  }

  public String required(String name, String what) {
    if (!has(name)) {
      throw fault(name, "Give " + name(name) + ": " + what + ".");
    }
    return text(name);
  }

  /** One of the choices, or empty. */
  public String choice(String name, String... choices) {
    String chosen = Words.fold(text(name));
    if (!chosen.isEmpty() && !List.of(choices).contains(chosen)) {
      throw fault(
          name,
          Words.quote(text(name))
              + " is not one of the choices: "
              + String.join(", ", choices)
              + ".");
    }
    return chosen;
  }

  boolean isYes(String name) {
    return choice(name, "yes", "no").equals("yes");
  }

  /** A setting has no thousands separator, so a comma is a decimal mark. */
  public double number(String name) {
    return BadValueException.at(
        placing.apply(name), () -> NumberText.withPoint(text(name).replace(',', '.')));
  }

  Unit unit(String name) {
    return BadValueException.at(placing.apply(name), () -> Unit.parse(text(name)));
  }

  /** Refuses settings that would otherwise be passed over in silence. */
  public void forbid(String reason, String... names) {
    for (String name : names) {
      if (has(name) && !Words.fold(text(name)).equals("no")) {
        throw fault(name, "This has no use " + reason + ".");
      }
    }
  }

  public String name(String name) {
    return naming.apply(name);
  }

  public BadInputException fault(String name, String message) {
    return new BadInputException(placing.apply(name), message);
  }
}
