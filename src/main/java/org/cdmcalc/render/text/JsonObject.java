package org.cdmcalc.render.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object, whose fields are written in the order in which they were added. */
public final class JsonObject implements Json.Body {
  private record Field(String name, @Nullable Object value) {}

  private final List<Field> fields = new ArrayList<>();

  /** The value is null, a count, an object, a list of these, or what {@link Json#value} takes. */
  public JsonObject with(String name, @Nullable Object value) {
    fields.add(new Field(name, value));
    return this;
  }

  public JsonObject withUnlessEmpty(String name, String text) {
    return text.isEmpty() ? this : with(name, text);
  }

  /** An array. Each element is made as it is written, so a large tree is never whole in memory. */
  public <T> JsonObject withEach(String name, List<T> items, Function<T, Object> element) {
    Iterable<Object> elements = () -> items.stream().map(element).iterator();
    return with(name, elements);
  }

  public String text() {
    return Json.text(this);
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Field field : fields) {
      json.writeFieldName(field.name);
      write(json, field.value);
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof JsonObject object) {
      object.write(json);
    } else if (value instanceof Iterable<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else {
      Json.value(json, value);
    }
  }
}
