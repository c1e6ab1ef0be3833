package org.cdmcalc.render.document;

import java.util.List;
import java.util.stream.Stream;

/** A document that can be written as a page or for Word. */
public record Document(String title, String subtitle, List<Block> blocks) {
  /** The same document with more at its end. */
  public Document plus(List<? extends Block> more) {
    return new Document(title, subtitle, Stream.concat(blocks.stream(), more.stream()).toList());
  }
}
