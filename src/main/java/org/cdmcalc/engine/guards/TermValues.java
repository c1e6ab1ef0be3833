package org.cdmcalc.engine.guards;

import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.project.Project;
import org.jspecify.annotations.Nullable;

/** The values of a project's terms. */
public interface TermValues {
  Project project();

  /** The value of any term of the methodology, in a row of the table that it was checked for. */
  @Nullable Object value(Term term, Type type, Table table, int row);
}
