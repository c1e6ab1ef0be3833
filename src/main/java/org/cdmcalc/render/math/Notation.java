package org.cdmcalc.render.math;

import java.util.List;

/** Typeset mathematics, in the shapes that MathML and Word have in common. */
public sealed interface Notation {
  <R> R accept(Visitor<R> visitor);

  static Notation row(Notation... items) {
    return new Row(List.of(items));
  }

  /** One method for each shape. */
  interface Visitor<R> {
    R token(Token token);

    R row(Row row);

    R script(Script script);

    R fraction(Fraction fraction);

    R fenced(Fenced fenced);

    R over(Over over);

    R grid(Grid grid);
  }

  /** What a run of characters is. Only a name is set in italics. */
  enum Kind {
    NAME,
    NUMBER,
    WORDS,
    /** A line may break before an operator. */
    OPERATOR,
    /** A sign that clings to what follows it. */
    PREFIX,
    /** A line may break after a separator. */
    SEPARATOR
  }

  record Token(Kind kind, String text) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.token(this);
    }
  }

  record Row(List<Notation> items) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.row(this);
    }
  }

  /** A subscript or, if {@code raised}, a power. */
  record Script(Notation base, Notation script, boolean raised) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.script(this);
    }
  }

  record Fraction(Notation above, Notation below) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fraction(this);
    }
  }

  /** Brackets that grow with what they hold. The closing one may be empty. */
  record Fenced(String open, Notation content, String close) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fenced(this);
    }
  }

  /** A sum sign, or a word such as min, with the rows that it goes over written under it. */
  record Over(String sign, Notation rows, Notation body) implements Notation {
    public static final String SUM = "∑";

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.over(this);
    }
  }

  /** Lines of cells, each flush left. Every line has the same number. */
  record Grid(List<List<Notation>> lines) implements Notation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.grid(this);
    }
  }
}
