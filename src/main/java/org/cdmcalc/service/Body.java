package org.cdmcalc.service;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.jobs.ProjectSource;
import org.cdmcalc.jobs.SentFile;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.TextSize;
import org.cdmcalc.text.Encodings;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.TextFiles;

/** A request's body, which is all that the service ever reads: it takes no file's path. */
final class Body {

  static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private static final String SHEETS = "application/vnd.cdmcalc.sheets+json";
  private static final String PLACE = "request";
  private static final int MOST_BYTES = (int) Limit.REQUEST_SIZE.most();
  private static final int MOST_SKIPPED = 4 * MOST_BYTES;

  private final byte[] bytes;
  private final String type;

  Body(HttpHeaders headers, InputStream in) throws IOException {
    bytes = in.readNBytes(headers.getLength() > MOST_SKIPPED ? 0 : MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES || headers.getLength() > MOST_SKIPPED) {
      // A client that is still sending would see a broken connection, and not the refusal.
      var unused = new byte[1 << 16];
      for (long skipped = bytes.length, read = skipped;
          read > 0 && skipped < MOST_SKIPPED;
          skipped += read) {
        read = in.read(unused);
      }
      throw Problems.refusal(
          Status.REQUEST_ENTITY_TOO_LARGE,
          Limit.REQUEST_SIZE.passed() + " For a larger project, use cdmcalc run.");
    }
    type = Objects.toString(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "");
    if (type.startsWith(MediaType.MULTIPART_FORM_DATA) && startsLikeForm()) {
      throw new BadInputException(
          PLACE, "Send the file itself as the body, not in a form. In curl, use --data-binary.");
    }
  }

  private boolean startsLikeForm() {
    return bytes.length > 1 && bytes[0] == '-' && bytes[1] == '-';
  }

  JsonValue json() {
    return json(Encodings.of(bytes, PLACE));
  }

  private JsonValue json(Charset charset) {
    TextSize.checkJson(bytes, charset, PLACE);
    return JsonValue.parse(TextFiles.decode(bytes, charset), null);
  }

  boolean isEmpty() {
    return bytes.length == 0;
  }

  /** The body as it is. The name may be empty. */
  SentFile file(String name) {
    return new SentFile(name, bytes);
  }

  /** Several files, each with its name, and its content in Base64. */
  List<SentFile> files() {
    return JsonValue.parse(TextFiles.decode(bytes, StandardCharsets.UTF_8), "content")
        .withOnly("files")
        .member("files")
        .items(
            file ->
                new SentFile(
                    file.withOnly("name", "content").member("name").text(),
                    file.member("content").bytes()));
  }

  /** A project's JSON, a saved workbook, or the cells of an open one. */
  ProjectSource.Held project() {
    return project("");
  }

  /**
   * The file's name, if it is not empty, is used in messages and helps to tell what the body is.
   */
  ProjectSource.Held project(String name) {
    if (type.startsWith(SHEETS)) {
      Charset charset = Encodings.of(bytes, PLACE);
      RawProject sheets = BatchJson.workbook(json(charset)).project();
      return new ProjectSource.Sent(
          sheets.withWarnings(Encodings.warnings("The request", charset)));
    }
    SentFile file = file(name);
    return !file.isJson() || type.startsWith(XLSX)
        ? file.workbook()
        : new ProjectSource.Sent(
            JsonReader.read(bytes, file.name().isEmpty() ? PLACE : file.name()));
  }
}
