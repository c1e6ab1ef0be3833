package org.cdmcalc.service.addin;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.render.text.JsonObject;

/** The files that the service hands out under /addin/. */
public final class Addin {
  /** Excel knows an add-in by this, so it must never change. */
  static final String ID = "83048862-1ba6-460b-b33d-7009e629e581";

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

  /** A script, a style sheet or an icon, which is the same whatever the functions are. */
  public static Optional<byte[]> staticFile(String name) {
    return STATIC_FILE.matcher(name).matches() ? Resources.bytes("web/" + name) : Optional.empty();
  }

  /** A file that is made for these functions and ports. */
  public Optional<byte[]> file(String name) {
    return switch (name) {
      case "excel.html" -> utf8(page());
      case MANIFEST ->
          utf8(
              Resources.filled(
                  MANIFEST, Map.of("id", ID, "base", ports.secureOrigin() + "/addin/")));
      case METADATA -> utf8(metadata());
      case VBA -> utf8(VbaModule.of(functions, ports));
      case VBA_FOR_MAC -> utf8(VbaModule.forMac());
      default -> Optional.empty();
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
  private String page() {
    return Resources.filled(
        "web/index.html",
        Map.of(
            "office", OFFICE_JS,
            "start", ports.startCommand(),
            "catalogue",
                CatalogueJson.of(functions).replaceAll("\n *", "").replace("<", "\\u003c")));
  }

  private String metadata() {
    return new JsonObject().withEach("functions", functions.signatures(), Addin::function).text();
  }

  private static JsonObject function(Signature function) {
    // Excel may pass an empty cell as 0. Its address lets the add-in tell the two apart.
    JsonObject options =
        new JsonObject()
            .with("volatile", function.readsProject())
            .with("requiresParameterAddresses", true);
    return new JsonObject()
        .with("id", function.name().toUpperCase(Locale.ROOT))
        .with("name", function.name())
        .with("description", function.description())
        .withEach("parameters", function.parameters(), Addin::parameter)
        .with("result", new JsonObject().with("dimensionality", "matrix"))
        .with("options", options);
  }

  private static JsonObject parameter(Signature.Parameter parameter) {
    JsonObject json =
        new JsonObject()
            .with("name", parameter.name())
            .with("description", parameter.description())
            .with("type", "any")
            .with("dimensionality", "matrix");
    return switch (parameter.count()) {
      case ONCE -> json;
      case OPTIONAL -> json.with("optional", true);
      case ANY -> json.with("optional", true).with("repeating", true);
    };
  }
}
