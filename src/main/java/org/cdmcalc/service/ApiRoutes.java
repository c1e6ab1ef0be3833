package org.cdmcalc.service;

import static org.cdmcalc.service.Replies.download;
import static org.cdmcalc.service.Replies.json;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.TreeLimits;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.jobs.ComputedProject;
import org.cdmcalc.jobs.Download;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.ProjectSource;
import org.cdmcalc.jobs.SentJobs;
import org.cdmcalc.jobs.functions.FormulaFunction;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.service.addin.CatalogueJson;
import org.cdmcalc.text.Words;

/** The public routes. openapi.json describes each. */
@Path("v1")
public final class ApiRoutes {
  private final Jobs jobs;
  private final LazyFunctions functions;

  ApiRoutes(Jobs jobs, LazyFunctions functions) {
    this.jobs = jobs;
    this.functions = functions;
  }

  @GET
  @Path("health")
  public Response health() {
    return json(new JsonObject().with("status", "ok").with("service", "cdmcalc").text());
  }

  @GET
  @Path("openapi.json")
  public Response openApi() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ApiRoutes.class.getResourceAsStream("openapi.json"))) {
      return json(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @GET
  @Path("catalogue")
  public Response catalogue() {
    return json(CatalogueJson.of(functions.get()));
  }

  @GET
  @Path("catalogue/{function}")
  public Response equations(
      @PathParam("function") String name, @QueryParam("version") @DefaultValue("") String version) {
    FormulaFunction function =
        functions
            .get()
            .formula(name)
            .orElseThrow(
                () ->
                    Problems.refusal(
                        Status.NOT_FOUND,
                        "No formula's function is called " + Words.quote(name) + "."));
    Methodology newest = function.methodology();
    return json(
        CatalogueJson.of(
            function,
            version.isEmpty() ? newest : jobs.catalogue().load(newest.id() + "@" + version)));
  }

  @POST
  @Path("functions")
  public Response batch(@Context HttpHeaders headers, InputStream in) throws IOException {
    return json(BatchJson.answer(functions.get(), new Body(headers, in).json()));
  }

  @POST
  @Path("run")
  public Response run(@Context HttpHeaders headers, InputStream in) throws IOException {
    return json(jobs.compute(new Body(headers, in).project()).figures().json().get());
  }

  @POST
  @Path("explain")
  public Response explain(
      @QueryParam("symbol") @DefaultValue("") String symbol,
      @QueryParam("year") @DefaultValue("") String year,
      @QueryParam("row") List<String> row,
      @QueryParam("depth") @DefaultValue("") String depth,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    ProjectSource project = new Body(headers, in).project();
    if (symbol.isEmpty() || !depth.matches("\\d{0,3}")) {
      throw new BadInputException(
          "request", "Give ?symbol=, and as depth a whole number or nothing.");
    }
    var limits =
        depth.isEmpty()
            ? TreeLimits.USUAL
            : new TreeLimits(Integer.parseInt(depth), TreeLimits.USUAL.rows());
    List<String> keys =
        Stream.concat(Stream.of(year), row.stream()).filter(key -> !key.isEmpty()).toList();
    return json(jobs.compute(project).explain(symbol, keys, limits).json().get());
  }

  @POST
  @Path("workbook")
  public Response workbook(
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    var body = new Body(headers, in);
    ComputedProject computed = jobs.compute(body.project(name));
    return download(Download.of(body.file(name).nameFor("result.xlsx"), computed::writeWorkbook));
  }

  @POST
  @Path("report")
  public Response report(
      @QueryParam("format") @DefaultValue("html") String format,
      @QueryParam("year") @DefaultValue("") String year,
      @QueryParam("full") @DefaultValue("false") String full,
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    var body = new Body(headers, in);
    String ending = Replies.ending(format, "html", "docx");
    if (!year.matches("\\d{0,4}") || !full.matches("true|false")) {
      throw new BadInputException(
          "request", "Give as year a whole number, and as full true or false.");
    }
    return download(
        Download.of(
            body.file(name).nameFor("report" + ending),
            jobs.compute(body.project(name))
                .report(
                    year.isEmpty() ? null : Integer.valueOf(year), full.equals("true"), ending)));
  }

  @POST
  @Path("regenerate")
  public Response regenerate(
      @QueryParam("to") List<String> to,
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return download(jobs.sent().regenerate(new Body(headers, in).file(name), to).workbook());
  }

  @POST
  @Path("audit")
  public Response audit(
      @QueryParam("name") @DefaultValue("") String name,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return json(jobs.sent().audit(new Body(headers, in).file(name), null).json().get());
  }

  @POST
  @Path("diff")
  public Response diff(
      @QueryParam("before") @DefaultValue("") String before,
      @QueryParam("after") @DefaultValue("") String after,
      @Context HttpHeaders headers,
      InputStream in)
      throws IOException {
    return json(compareVersions(jobs, before, after, new Body(headers, in)).json());
  }

  /** The body is a project, or empty. */
  static SentJobs.Compared compareVersions(Jobs jobs, String before, String after, Body body) {
    if (before.isEmpty() || after.isEmpty()) {
      throw new BadInputException("request", "Give ?before= and &after=, each as ID@VERSION.");
    }
    return jobs.sent().diff(before, after, body.isEmpty() ? null : body.project().tables());
  }
}
