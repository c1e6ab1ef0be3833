package org.cdmcalc.analysis.diff.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;

/** The order in which every form of a diff lists the changes. */
final class Outline {
  /** A change, and the added and removed entries that serve it. */
  record Group(Change lead, List<Change> serving) {
    Stream<Change> all() {
      return Stream.concat(Stream.of(lead), serving.stream());
    }
  }

  /** Groups under one heading. */
  record Section(String title, List<Group> groups) {}

  private Outline() {}

  /** The changes that have an effect come first, largest first. No section is empty. */
  static List<Section> of(Diff diff) {
    List<Change> costly =
        diff.answers().stream().flatMap(one -> one.largestFirst().stream()).distinct().toList();
    Map<Change, List<Change>> serving = new LinkedHashMap<>();
    costly.forEach(change -> serving.put(change, new ArrayList<>()));
    diff.changes().stream()
        .filter(change -> !diff.serves().containsKey(change))
        .forEach(change -> serving.putIfAbsent(change, new ArrayList<>()));
    for (Change change : diff.serves().keySet()) {
      List<Change> served = diff.serves().getOrDefault(change, List.of());
      if (!serving.containsKey(change)) {
        Change lead = costly.stream().filter(served::contains).findFirst().orElse(served.get(0));
        Objects.requireNonNull(serving.get(lead)).add(change);
      }
    }
    boolean priced = diff.answers().stream().anyMatch(one -> !one.effects().isEmpty());
    String figures =
        diff.answers().stream().map(Answer::symbol).collect(Collectors.joining(" or "));
    List<Section> sections =
        Stream.of(
                "The changes that move " + figures,
                "Versions of the tools",
                priced
                    ? "Changes with no effect of their own on " + figures + " in this project"
                    : "Differences in meaning",
                "Changes to checks and warnings")
            .map(title -> new Section(title, new ArrayList<>()))
            .toList();
    serving.forEach(
        (lead, others) -> {
          int section =
              costly.contains(lead)
                  ? 0
                  : lead.subject().equals("tool") ? 1 : isCondition(lead) ? 3 : 2;
          sections.get(section).groups.add(new Group(lead, others));
        });
    return sections.stream().filter(section -> !section.groups.isEmpty()).toList();
  }

  static List<Group> groups(Diff diff) {
    return of(diff).stream().flatMap(section -> section.groups.stream()).toList();
  }

  private static boolean isCondition(Change change) {
    return List.of("check", "warning", "requirement").contains(change.subject());
  }
}
