package org.cdmcalc.jobs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.text.OutputFiles;

/** A file that a job has made, and the name that suits it. */
public record Download(String name, ByteArrayOutputStream content) {
  public static Download of(String name, OutputFiles.Content content) {
    var bytes = new ByteArrayOutputStream();
    try {
      content.writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Download(name, bytes);
  }

  /** With its content in Base64, so that one answer can hold the file and what is said of it. */
  public JsonObject json() {
    return new JsonObject()
        .with("name", name)
        .with("content", Base64.getEncoder().encodeToString(content.toByteArray()));
  }

  /** The file, and those of these lists that have lines, each under its heading. */
  public String jsonWith(Map<String, List<String>> sections) {
    return new JsonObject()
        .withEach(
            "sections",
            sections.entrySet().stream().filter(section -> !section.getValue().isEmpty()).toList(),
            section ->
                new JsonObject()
                    .with("heading", section.getKey())
                    .with("lines", section.getValue()))
        .with("file", json())
        .text();
  }
}
