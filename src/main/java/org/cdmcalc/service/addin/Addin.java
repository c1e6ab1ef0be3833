package org.cdmcalc.service.addin;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.render.text.Json;

/** The files that the service hands out under /addin/. */
public final class Addin {
  /** Excel knows an add-in by this, so it must never change. */
  static final String ID = "83048862-1ba6-460b-b33d-7009e629e581";

  /** The page as a browser gets it. The same page with Office.js is {@code excel.html}. */
  public static final String PAGE = "index.html";

  public static final String METADATA = "functions.json";

  static final String MANIFEST = "manifest.xml";
  static final String VBA = "cdmcalc.bas";
  static final String VBA_FOR_MAC = "cdmcalc-mac.bas";

  private static final String OFFICE_JS =
      "<script src=\"https://appsforoffice.microsoft.com/lib/1/hosted/office.js\"></script>";
  private static final Pattern STATIC_FILE = Pattern.compile("[a-z0-9-]+\\.(js|css|png)");

  private final Functions functions;
  private final Ports ports;

  public Addin(Functions functions, Ports ports) {
    this.functions = functions;
    this.ports = ports;
  }

  public Optional<byte[]> file(String name) {
    return switch (name) {
      case PAGE -> utf8(page(""));
      case "excel.html" -> utf8(page(OFFICE_JS));
      case MANIFEST ->
          utf8(
              Resources.filled(
                  MANIFEST, Map.of("id", ID, "base", ports.secureOrigin() + "/addin/")));
      case METADATA -> utf8(Json.text(this::metadata));
      case VBA -> utf8(VbaModule.of(functions, ports));
      case VBA_FOR_MAC -> utf8(VbaModule.forMac());
      default ->
          STATIC_FILE.matcher(name).matches() ? Resources.bytes("web/" + name) : Optional.empty();
    };
  }

  /** Cuts from the middle, since a description ends with its unit and equation. */
  static String shortened(String text, int most) {
    int half = (most - 5) / 2;
    return text.length() <= most
        ? text
        : text.substring(0, half) + " ... " + text.substring(text.length() - half);
  }

  private static Optional<byte[]> utf8(String text) {
    return Optional.of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The functions come with the page, since Excel may call one as soon as the page has loaded. */
  private String page(String officeJs) {
    return Resources.filled(
        "web/" + PAGE,
        Map.of(
            "office", officeJs,
            "start", ports.startCommand(),
            "catalogue",
                CatalogueJson.of(functions).replaceAll("\n *", "").replace("<", "\\u003c")));
  }

  private void metadata(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("functions");
    for (Signature function : functions.signatures()) {
      json.writeStartObject();
      json.writeStringField("id", function.name().toUpperCase(Locale.ROOT));
      json.writeStringField("name", function.name());
      json.writeStringField("description", function.description());
      json.writeArrayFieldStart("parameters");
      for (Signature.Parameter parameter : function.parameters()) {
        parameter(json, parameter);
      }
      json.writeEndArray();
      json.writeObjectFieldStart("result");
      json.writeStringField("dimensionality", "matrix");
      json.writeEndObject();
      json.writeObjectFieldStart("options");
      json.writeBooleanField("volatile", function.readsProject());
      // Excel may pass an empty cell as 0. Its address lets the add-in tell the two apart.
      json.writeBooleanField("requiresParameterAddresses", true);
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void parameter(JsonGenerator json, Signature.Parameter parameter)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", parameter.name());
    json.writeStringField("description", parameter.description());
    json.writeStringField("type", "any");
    json.writeStringField("dimensionality", "matrix");
    if (parameter.count() != Signature.Count.ONCE) {
      json.writeBooleanField("optional", true);
    }
    if (parameter.count() == Signature.Count.ANY) {
      json.writeBooleanField("repeating", true);
    }
    json.writeEndObject();
  }
}
