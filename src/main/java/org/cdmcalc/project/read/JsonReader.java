package org.cdmcalc.project.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Encodings;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a project from JSON. */
public final class JsonReader {
  /** For all JSON that cdmcalc reads. The limits hold here too, whatever the encoding. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth((int) Limit.NESTING.most())
                  .maxStringLength((int) Limit.TEXT_LENGTH.most())
                  .build())
          .build();

  private static final List<String> MEMBERS =
      List.of("methodology", "version", "parameters", "tables");

  private final JsonParser json;
  private final String name;
  private final List<RawTable.Heading> symbols = new ArrayList<>();
  private final List<Cell> values = new ArrayList<>();
  private final List<RawProject.TableSource> tables = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

  private long rowsRead;
  private long cellsHeld;

  private JsonReader(JsonParser json, String name) {
    this.json = json;
    this.name = name;
  }

  public static RawProject read(Path file) {
    return read(TextFiles.bytes(file, Limit.FILE_SIZE), file.toString());
  }

  /** Reads JSON in any encoding, which messages will call {@code name}. */
  public static RawProject read(byte[] bytes, String name) {
    Charset charset = Encodings.of(bytes, name);
    TextSize.checkJson(bytes, charset, name);
    List<Warning> warnings = Encodings.warnings("The file", charset);
    try {
      return read(TextFiles.decode(bytes, charset), name).withWarnings(warnings);
    } catch (BadInputException e) {
      // A wrong guess at the code page can itself break the JSON.
      throw new BadInputException(
          Stream.concat(
                  e.faults().stream(),
                  warnings.stream().map(guess -> new Fault(name, guess.message())))
              .toList());
    }
  }

  /** Reads JSON text, which messages will call {@code name}. */
  public static RawProject read(String text, String name) {
    try (JsonParser json = FACTORY.createParser(text)) {
      return new JsonReader(json, name).project();
    } catch (JsonProcessingException e) {
      throw refusal(e, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts the parser's complaint in a user's terms. */
  public static BadInputException refusal(JsonProcessingException e, String name) {
    JsonLocation at = e.getLocation();
    String place =
        at == null ? name : name + ", line " + at.getLineNr() + ", column " + at.getColumnNr();
    String complaint = e.getOriginalMessage();
    if (e instanceof StreamConstraintsException && complaint.contains("nesting")) {
      return Limit.NESTING.refusal(place);
    }
    if (e instanceof StreamConstraintsException && complaint.startsWith("String")) {
      return Limit.TEXT_LENGTH.refusal(place);
    }
    String gist =
        complaint.replaceAll(
            "(?s)( \\(start marker|: enable `| \\(for \\w+ starting|, from `).*", "");
    return new BadInputException(
        place, "This is not valid JSON: " + Words.sentence(Words.inert(gist)));
  }

  private RawProject project() throws IOException {
    json.nextToken();
    if (opens(JsonToken.START_OBJECT, "$", "a project, in { }")) {
      for (String member = nextMember(); member != null; member = nextMember()) {
        member(member);
      }
    }
    if (json.nextToken() != null) {
      faults.add(
          new Fault(
              name + ", line " + json.currentLocation().getLineNr(),
              "There is more after the project's closing }."));
    }
    Faults.throwIfAny(faults);
    takeSources();
    var row =
        new RawTable.Row(
            values, () -> place("$.parameters"), column -> symbols.get(column).place());
    return new RawProject(
        name,
        new RawTable(place("$.parameters"), symbols, List.of(row), DecimalMark.PROBABLY_POINT),
        tables,
        warnings);
  }

  /** A member such as "eta source" is to its parameter what the column source is in a sheet. */
  private void takeSources() {
    Map<String, Integer> byName = new HashMap<>();
    for (int at = 0; at < symbols.size(); at++) {
      byName.put(symbols.get(at).name(), at);
    }
    for (int at = 0; at < symbols.size(); at++) {
      String member = symbols.get(at).name();
      // Without a space, it may be a symbol itself.
      Integer owner =
          RowSource.ownerOf(member)
              .filter(unused -> member.contains(" "))
              .map(byName::get)
              .orElse(null);
      if (owner != null && values.get(at).kind() == Cell.Kind.TEXT) {
        RawTable.Heading of = symbols.get(owner);
        symbols.set(
            owner,
            new RawTable.Heading(of.name(), of.place(), "", of.place(), values.get(at).text()));
        values.set(at, Cell.BLANK);
      }
    }
  }

  private void member(String member) throws IOException {
    String path = "$." + member;
    switch (Words.fold(member)) {
      case "methodology", "version" -> parameter(member, path);
      case "parameters" -> {
        if (opens(JsonToken.START_OBJECT, path, "symbols with their values, in { }")) {
          for (String symbol = nextMember(); symbol != null; symbol = nextMember()) {
            parameter(symbol, path + "." + symbol);
          }
        }
      }
      case "tables" -> {
        if (opens(JsonToken.START_OBJECT, path, "tables by name, in { }")) {
          for (String table = nextMember(); table != null; table = nextMember()) {
            table(table, path + "." + table);
          }
        }
      }
      default -> {
        NearMiss.of(member, MEMBERS)
            .ifPresentOrElse(
                meant ->
                    faults.add(
                        new Fault(
                            place(path),
                            "Unknown name "
                                + Words.quote(member)
                                + ". Did you mean "
                                + meant
                                + "?")),
                () ->
                    warnings.add(
                        new Warning(
                            "unknown_name",
                            Words.quote(member) + " is no part of a project, and was not read.")));
        json.skipChildren();
      }
    }
  }

  private void parameter(String symbol, String path) throws IOException {
    Limit.COLUMNS.check(symbols.size() + 1, name + ", $.parameters");
    symbols.add(heading(symbol, path));
    values.add(cell());
  }

  private void table(String table, String path) throws IOException {
    if (!opens(JsonToken.START_ARRAY, path, "a list of rows, in [ ]")) {
      return;
    }
    Map<String, Integer> columns = new HashMap<>();
    List<RawTable.Heading> headings = new ArrayList<>();
    List<RawTable.Row> rows = new ArrayList<>();
    for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
      String rowPath = path + "[" + index + "]";
      if (!opens(JsonToken.START_OBJECT, rowPath, "a row, in { }")) {
        continue;
      }
      List<Cell> cells = new ArrayList<>();
      for (String symbol = nextMember(); symbol != null; symbol = nextMember()) {
        if (columns.putIfAbsent(symbol, headings.size()) == null) {
          headings.add(heading(symbol, rowPath + "." + symbol));
          Limit.COLUMNS.check(headings.size(), place(path));
        }
        int column = columns.getOrDefault(symbol, 0);
        while (cells.size() <= column) {
          cells.add(Cell.BLANK);
        }
        cells.set(column, cell());
      }
      cellsHeld += cells.size();
      Limit.CELLS.check(cellsHeld, name);
      Limit.ROWS.check(++rowsRead, name);
      if (!cells.stream().allMatch(Cell::isBlank)) {
        rows.add(
            new RawTable.Row(
                cells,
                () -> place(rowPath),
                column -> place(rowPath + "." + headings.get(column).name())));
      }
    }
    tables.add(
        new RawProject.Made(
            table, new RawTable(place(path), headings, rows, DecimalMark.PROBABLY_POINT)));
  }

  /** Moves to the value of an object's next member, and returns its name. */
  private @Nullable String nextMember() throws IOException {
    String member = json.nextFieldName();
    if (member != null) {
      json.nextToken();
    }
    return member;
  }

  private Cell cell() throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Cell.of(json.getDoubleValue());
      case VALUE_STRING -> Cell.of(json.getText());
      case VALUE_TRUE, VALUE_FALSE -> Cell.of(json.getBooleanValue());
      case VALUE_NULL -> Cell.BLANK;
      default -> {
        json.skipChildren();
        yield Cell.unusable("Expected one value, not a list or an object.");
      }
    };
  }

  private boolean opens(JsonToken token, String path, String what) throws IOException {
    if (json.currentToken() == token) {
      return true;
    }
    if (json.currentToken() != JsonToken.VALUE_NULL) {
      faults.add(new Fault(place(path), "Expected " + what + "."));
    }
    json.skipChildren();
    return false;
  }

  private RawTable.Heading heading(String symbol, String path) {
    return new RawTable.Heading(Words.tidy(symbol), place(path), "", place(path), "");
  }

  private String place(String path) {
    return name + ", " + Words.inert(path);
  }
}
