package org.cdmcalc.text;

import java.util.Collection;

/**
 * Words for two readers.
 *
 * @param text all of it, for the analyst who fills in the project
 * @param finding what a report tells a client: the same facts, without advice on what to type
 */
public record Message(String text, String finding) {
  public static final Message NONE = of("");

  private static final String ADVICE_STARTS = "[[";
  private static final String ADVICE_ENDS = "]]";

  /** One that has no advice. */
  public static Message of(String finding) {
    return new Message(finding, finding);
  }

  /** A catalogue's words, in which any advice stands in double square brackets. */
  public static Message marked(String words) {
    int start = words.indexOf(ADVICE_STARTS);
    int end = start < 0 ? -1 : words.indexOf(ADVICE_ENDS, start);
    return end < 0
        ? of(words)
        : of(words.substring(0, start))
            .plusAdvice(words.substring(start + ADVICE_STARTS.length(), end))
            .plus(marked(words.substring(end + ADVICE_ENDS.length())));
  }

  public static Message join(String separator, Collection<Message> parts) {
    return parts.stream().reduce((all, next) -> all.plus(separator).plus(next)).orElse(NONE);
  }

  public Message plus(String more) {
    return plus(of(more));
  }

  public Message plus(Message more) {
    return new Message(text + more.text, finding + more.finding);
  }

  public Message plusAdvice(String advice) {
    return new Message(text + advice, finding);
  }

  /** Ends it with a full stop unless it has one. */
  public Message sentence() {
    return new Message(Words.sentence(text), finding.isEmpty() ? "" : Words.sentence(finding));
  }
}
