package org.cdmcalc.text;

/**
 * Something to know about a project, which needs no answer.
 *
 * @param document the id of the methodology or tool that it is about, or empty
 */
public record Remark(Message message, String document) {
  public static Remark of(String finding) {
    return new Remark(Message.of(finding), "");
  }

  /** One that a report leaves out. */
  public static Remark forAnalyst(String text) {
    return new Remark(Message.NONE.plusAdvice(text), "");
  }

  public String text() {
    return message.text();
  }
}
