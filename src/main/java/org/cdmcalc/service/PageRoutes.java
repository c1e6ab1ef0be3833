package org.cdmcalc.service;

import static org.cdmcalc.service.Replies.download;
import static org.cdmcalc.service.Replies.json;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.jobs.Download;
import org.cdmcalc.jobs.Examples;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.PeriodJobs;
import org.cdmcalc.jobs.SentFile;
import org.cdmcalc.jobs.SentJobs;
import org.cdmcalc.service.addin.CatalogueJson;
import org.cdmcalc.text.Words;

/** The page's files, and the routes that serve it and the task pane. docs/service.md lists them. */
@Path("/")
public final class PageRoutes {
  private static final String POLICY =
      "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors"
          + " 'none'";

  private final Jobs jobs;
  private final Setup setup;

  PageRoutes(Jobs jobs, Setup setup) {
    this.jobs = jobs;
    this.setup = setup;
  }

  @GET
  public Response home() throws IOException {
    return file("index.html");
  }

  @GET
  @Path("page/{name: [a-z0-9-]+[.](js|css|svg|png)}")
  public Response file(@PathParam("name") String name) throws IOException {
    try (InputStream in = PageRoutes.class.getResourceAsStream("page/" + name)) {
      if (in == null) {
        throw missing(name);
      }
      return Replies.file(name, in.readAllBytes())
          .header("Content-Security-Policy", POLICY)
          .header("X-Frame-Options", "DENY")
          .build();
    }
  }

  @GET
  @Path("page/documents")
  public Response documents() {
    return json(CatalogueJson.documents(jobs.catalogue()));
  }

  @GET
  @Path("page/equations")
  public Response equations(@QueryParam("id") @DefaultValue("") String id) {
    return json(CatalogueJson.equations(jobs.catalogue().load(id)));
  }

  @GET
  @Path("page/questions")
  public Response questions(
      @QueryParam("id") @DefaultValue("") String id,
      @QueryParam("from") @DefaultValue("") String from,
      @QueryParam("to") @DefaultValue("") String to,
      @QueryParam("set") List<String> settings) {
    return json(jobs.start().questions(id, from, to, settings).json().get());
  }

  @GET
  @Path("page/new")
  public Response start(
      @QueryParam("id") @DefaultValue("") String id,
      @QueryParam("from") @DefaultValue("") String from,
      @QueryParam("to") @DefaultValue("") String to,
      @QueryParam("set") List<String> settings) {
    boolean blank = from.isEmpty() && to.isEmpty() && settings.isEmpty();
    return json(
        (blank ? jobs.start().template(id) : jobs.start().workbook(id, from, to, settings)).json());
  }

  @GET
  @Path("page/examples")
  public Response examples() {
    return json(Examples.json());
  }

  @GET
  @Path("page/examples/{name}")
  public Response example(@PathParam("name") String name) {
    return download(Examples.workbook(name).orElseThrow(() -> missing(name)));
  }

  @POST
  @Path("page/overview")
  public Response overview(
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return json(jobs.overview(new Body(headers, in).project(name)));
  }

  @POST
  @Path("page/workbook")
  public Response workbook(
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return json(jobs.sent().resultJson(new Body(headers, in).file(name)));
  }

  @POST
  @Path("page/next")
  public Response next(
      @QueryParam("to") @DefaultValue("") String to, @Context HttpHeaders headers, InputStream in)
      throws IOException {
    List<SentFile> files =
        counted(
            new Body(headers, in).files(),
            1,
            "the last period, and then the estimate if you have it");
    return json(
        jobs.periods()
            .next(files.get(0).named(), files.size() == 1 ? null : files.get(1).named(), to)
            .json());
  }

  @POST
  @Path("page/regenerate")
  public Response regenerate(
      @QueryParam("to") List<String> to,
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return json(jobs.sent().regenerate(new Body(headers, in).file(name), to).json());
  }

  @POST
  @Path("page/portfolio")
  public Response portfolio(
      @QueryParam("to") List<String> to, @Context HttpHeaders headers, InputStream in)
      throws IOException {
    return download(jobs.sent().portfolio(new Body(headers, in).files(), to));
  }

  @POST
  @Path("page/diff")
  public Response diff(
      @QueryParam("before") @DefaultValue("") String before,
      @QueryParam("after") @DefaultValue("") String after,
      @QueryParam("format") @DefaultValue("") String format,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    var body = new Body(headers, in);
    SentJobs.Compared compared;
    if (before.isEmpty() && after.isEmpty()) {
      List<SentFile> files = counted(body.files(), 2, "two projects");
      compared = jobs.sent().diff(files.get(0), files.get(1));
    } else {
      compared = ApiRoutes.compareVersions(jobs, before, after, body);
    }
    return format.isEmpty()
        ? json(compared.documentJson())
        : download(compared.download(Replies.ending(format, "html", "xlsx")));
  }

  @POST
  @Path("page/audit")
  public Response audit(@Context HttpHeaders headers, InputStream in) throws IOException {
    List<SentFile> files =
        counted(new Body(headers, in).files(), 1, "a workbook, and then its map if it has one");
    return json(
        jobs.sent().audit(files.get(0), files.size() == 1 ? null : files.get(1)).json().get());
  }

  @POST
  @Path("page/map")
  public Response draftMap(
      @QueryParam("id") @DefaultValue("") String id,
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return download(jobs.sent().draftMap(new Body(headers, in).file(name), id));
  }

  @POST
  @Path("page/ledger")
  public Response ledger(
      @QueryParam("format") @DefaultValue("") String format,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    PeriodJobs.Answer ledger =
        jobs.periods().ledger(new Body(headers, in).files().stream().map(SentFile::named).toList());
    if (format.isEmpty()) {
      return json(ledger.reply().json().get());
    }
    return download(Download.of("ledger" + Replies.ending(format, "xlsx"), ledger.workbook()));
  }

  @GET
  @Path("page/setup")
  public Response setup() {
    return json(setup.json());
  }

  @GET
  @Path("page/localhost.crt")
  public Response certificate() {
    return download(setup.certificate());
  }

  private static List<SentFile> counted(List<SentFile> files, int least, String what) {
    if (files.size() < least || files.size() > 2) {
      throw new BadInputException("request", "Send " + what + ".");
    }
    return files;
  }

  private static WebApplicationException missing(String name) {
    return Problems.refusal(Status.NOT_FOUND, "The page has no file " + Words.quote(name) + ".");
  }
}
