package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a term means, apart from how it is written.
 *
 * @param key equal for terms that mean the same
 * @param label its construct, with all that is not among its parts
 * @param joiner what stands between its parts if their order means nothing, or else empty
 */
record Shape(String key, String label, List<Shape> parts, String joiner, String text) {
  static Shape of(String label, List<Shape> parts, String joiner, String text) {
    Stream<String> keys = parts.stream().map(Shape::key);
    return new Shape(
        (joiner.isEmpty() ? keys : keys.sorted())
            .collect(Collectors.joining(",", label + "(", ")")),
        label,
        parts,
        joiner,
        text);
  }

  Shape withText(String other) {
    return new Shape(key, label, parts, joiner, other);
  }

  /** The smallest parts in which this and a later shape differ. */
  List<Change.Part> differences(Shape after) {
    if (key.equals(after.key)) {
      return List.of();
    }
    List<Change.Part> found = new ArrayList<>();
    if (label.equals(after.label) && joiner.isEmpty() && parts.size() == after.parts.size()) {
      for (int index = 0; index < parts.size(); index++) {
        found.addAll(parts.get(index).differences(after.parts.get(index)));
      }
    } else if (label.equals(after.label) && !joiner.isEmpty()) {
      List<Shape> gone = without(parts, after.parts);
      List<Shape> come = without(after.parts, parts);
      if (gone.size() == 1 && come.size() == 1) {
        found.addAll(gone.get(0).differences(come.get(0)));
      } else if (gone.size() < parts.size() && gone.size() + come.size() > 0) {
        found.add(new Change.Part(joined(gone), joined(come)));
      }
    }
    return found.isEmpty() ? List.of(new Change.Part(text, after.text)) : found;
  }

  private static List<Shape> without(List<Shape> shapes, List<Shape> others) {
    List<String> keys = others.stream().map(Shape::key).collect(Collectors.toList());
    List<Shape> left = new ArrayList<>();
    for (Shape shape : shapes) {
      if (!keys.remove(shape.key)) {
        left.add(shape);
      }
    }
    return left;
  }

  private String joined(List<Shape> shapes) {
    return shapes.stream()
        .map(Shape::text)
        .collect(Collectors.joining(joiner))
        .replace("+ - ", "- ")
        .replace("* / ", "/ ");
  }
}
