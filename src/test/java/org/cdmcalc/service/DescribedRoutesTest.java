package org.cdmcalc.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.cdmcalc.testing.Served;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes in the code, openapi.json and docs/service.md are held to each other. */
class DescribedRoutesTest {
  private static final Map<String, Set<String>> PUBLIC = routesOf(ApiRoutes.class, "/v1/");
  private static final Map<String, Set<String>> PAGE = routesOf(PageRoutes.class, "/");

  /** Each route, as its method and path, with its parameters. The page's files are left out. */
  private static Map<String, Set<String>> routesOf(Class<?> type, String root) {
    Map<String, Set<String>> routes = new TreeMap<>();
    for (Method method : type.getMethods()) {
      var path = method.getAnnotation(jakarta.ws.rs.Path.class);
      if (path == null || path.value().contains(":")) {
        continue;
      }
      Set<String> names = new TreeSet<>();
      for (Parameter parameter : method.getParameters()) {
        if (parameter.isAnnotationPresent(QueryParam.class)) {
          names.add(parameter.getAnnotation(QueryParam.class).value());
        } else if (parameter.isAnnotationPresent(PathParam.class)) {
          names.add(parameter.getAnnotation(PathParam.class).value());
        }
      }
      String verb = method.isAnnotationPresent(POST.class) ? "POST " : "GET ";
      routes.put(verb + root + path.value(), names);
    }
    return routes;
  }

  @Test
  void openApiHasEveryPublicRouteAndParameterAndNoOther() throws IOException {
    JsonNode api = Served.JSON.readTree(ApiRoutes.class.getResourceAsStream("openapi.json"));
    Map<String, Set<String>> described = new TreeMap<>();
    for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> verb : path.getValue().properties()) {
        Set<String> names = new TreeSet<>();
        for (JsonNode one : verb.getValue().path("parameters")) {
          JsonNode parameter =
              one.has("$ref") ? api.at(one.get("$ref").asText().substring(1)) : one;
          names.add(parameter.get("name").asText());
        }
        described.put(verb.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), names);
      }
    }
    assertThat(described).isEqualTo(PUBLIC);
  }

  @Test
  void theManualHasEveryRouteAndNoOther() throws IOException {
    Set<String> routes = new TreeSet<>(PUBLIC.keySet());
    routes.addAll(PAGE.keySet());
    assertThat(
            Pattern.compile("(?m)^\\| `(\\w+ /(?:v1|page)/[^?`]+)")
                .matcher(Files.readString(Path.of("docs/service.md")))
                .results()
                .map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(routes);
  }

  @Test
  void everyRouteRefusesAnotherOrigin(@TempDir Path scratch) throws Exception {
    try (Served served = Served.start(scratch)) {
      for (Map<String, Set<String>> routes : List.of(PUBLIC, PAGE)) {
        for (String route : routes.keySet()) {
          String[] words = route.replaceAll("[{}]", "").split(" ");
          var request =
              served
                  .request(words[1])
                  .method(words[0], HttpRequest.BodyPublishers.noBody())
                  .header("Origin", "https://other.example");
          assertThat(served.send(request).status()).as(route).isEqualTo(403);
        }
      }
    }
  }
}
