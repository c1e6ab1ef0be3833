package org.cdmcalc.jobs.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.ProjectIdentity;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;

/**
 * The versions that a call asks for: as {@code ID@VERSION}, or by the what-if {@code ID_version}.
 */
record PickedVersions(List<Header> headers) {
  /** They are looked for first, since the other arguments are read by the version. */
  static PickedVersions in(Catalogue catalogue, List<Argument> arguments) {
    var picked = new PickedVersions(List.of());
    for (int at = 0; at < arguments.size(); at++) {
      Argument argument = arguments.get(at);
      if (argument.cells().size() == 1) {
        picked = picked.and(catalogue, argument.first(), Argument.at(arguments, at + 1).cells());
      } else if (argument.width() > 1) {
        for (List<Cell> row : argument.rows()) {
          picked = picked.and(catalogue, row.get(0), row.subList(1, 2));
        }
      }
    }
    return picked;
  }

  static boolean isParameter(Catalogue catalogue, String symbol) {
    return ProjectIdentity.isVersion(symbol) && catalogue.pickedBy(symbol).isPresent();
  }

  PickedVersions and(Header header) {
    if (of(header.id()).filter(other -> !other.equals(header)).isPresent()) {
      throw new BadInputException("", "The call asks for two versions of " + header.id() + ".");
    }
    List<Header> more = new ArrayList<>(headers);
    more.add(header);
    return new PickedVersions(more);
  }

  /** Loads a methodology or a tool in the version that is picked, or else in this one. */
  Methodology load(Catalogue catalogue, Header usual) {
    Header header = of(usual.id()).orElse(usual);
    Methodology methodology = catalogue.using(headers).load(header.id() + "@" + header.version());
    for (Header picked : headers) {
      if (methodology.provenance().document(picked.id()).isEmpty()) {
        throw new BadInputException("", methodology.label() + " does not use " + picked.id() + ".");
      }
    }
    return methodology;
  }

  boolean areThoseOf(Methodology methodology) {
    return headers.isEmpty() || methodology.provenance().documents().containsAll(headers);
  }

  private Optional<Header> of(String id) {
    return headers.stream().filter(header -> header.id().equalsIgnoreCase(id)).findFirst();
  }

  private PickedVersions and(Catalogue catalogue, Cell symbol, List<Cell> values) {
    if (!isParameter(catalogue, symbol.text())) {
      return this;
    }
    if (values.size() != 1 || values.get(0).isBlank()) {
      throw new BadInputException("", "What-if " + symbol.shown() + ": Give one version.");
    }
    String id = catalogue.pickedBy(symbol.text()).orElseThrow();
    String version = values.get(0).shown().replace(',', '.');
    return and(BadValueException.at("", () -> catalogue.find(id, version)).header());
  }
}
