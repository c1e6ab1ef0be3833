package org.cdmcalc.workbook.mapped;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/** Finds a project's rows by the keys that cells hold. */
public final class RowKeys {
  private final List<List<String>> identities = new ArrayList<>();
  private final Map<List<String>, Integer> rowsByIdentity = new HashMap<>();

  public RowKeys(Rows rows) {
    for (int row = 0; row < rows.size(); row++) {
      List<String> identity = new ArrayList<>();
      for (Variable key : rows.table().keys()) {
        identity.add(Words.fold(Values.plain(Objects.requireNonNull(rows.given(key, row)))));
      }
      identities.add(identity);
      rowsByIdentity.put(identity, row);
    }
  }

  public static String identity(Cell key) {
    return Words.fold(key.shown());
  }

  /** The rows that have these keys. A blank one matches any. */
  public List<Integer> matching(List<Cell> keys) {
    List<String> wanted = keys.stream().map(RowKeys::identity).toList();
    if (!wanted.contains("")) {
      return Stream.ofNullable(rowsByIdentity.get(wanted)).toList();
    }
    return IntStream.range(0, identities.size())
        .filter(
            row ->
                IntStream.range(0, wanted.size())
                    .allMatch(
                        key ->
                            wanted.get(key).isEmpty()
                                || wanted.get(key).equals(identities.get(row).get(key))))
        .boxed()
        .toList();
  }
}
