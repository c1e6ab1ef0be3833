package org.cdmcalc.text;

import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Words for two readers.
 *
 * @param text all of it, for the analyst who fills in the project
 * @param finding what a report tells a client: the same facts, without advice on what to type
 */
public record Message(String text, String finding) {
  public static final Message NONE = of("");

  private static final Pattern ADVICE =
      Pattern.compile("\\[\\[([ .,:;][^\\[\\]]*|[^\\[\\]]*[ .])]]");

  /** One that has no advice. */
  public static Message of(String finding) {
    return new Message(finding, finding);
  }

  /**
   * A catalogue's words, in which any advice stands in double square brackets, with the space or
   * the punctuation that joins it to the rest. Other double brackets are the writer's own text.
   */
  public static Message marked(String words) {
    return new Message(
        ADVICE.matcher(words).replaceAll("$1"), ADVICE.matcher(words).replaceAll(""));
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
