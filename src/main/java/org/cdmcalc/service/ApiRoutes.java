package org.cdmcalc.service;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.io.ByteArrayOutputStream;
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
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.ProjectSource;
import org.cdmcalc.jobs.functions.FormulaFunction;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.service.addin.CatalogueJson;
import org.cdmcalc.text.Words;

/** The public routes. openapi.json describes each. */
@Path("v1")
public final class ApiRoutes {
  private final Jobs jobs;
  private final Functions functions;

  ApiRoutes(Jobs jobs, Functions functions) {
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
    return json(CatalogueJson.of(functions));
  }

  @GET
  @Path("catalogue/{function}")
  public Response equations(
      @PathParam("function") String name, @QueryParam("version") @DefaultValue("") String version) {
    FormulaFunction function =
        functions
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
            version.isEmpty() ? newest : functions.catalogue().load(newest.id() + "@" + version)));
  }

  @POST
  @Path("functions")
  public Response batch(@Context HttpHeaders headers, InputStream in) throws IOException {
    return json(BatchJson.answer(functions, new Body(headers, in).json()));
  }

  @POST
  @Path("run")
  public Response run(@Context HttpHeaders headers, InputStream in) throws IOException {
    return json(compute(headers, in).figures().json().get());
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
  public Response workbook(@Context HttpHeaders headers, InputStream in) throws IOException {
    var bytes = new ByteArrayOutputStream();
    compute(headers, in).writeWorkbook(bytes);
    return Response.ok(bytes.toByteArray(), Body.XLSX)
        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=result.xlsx")
        .build();
  }

  static Response json(String text) {
    return Response.ok(text, MediaType.APPLICATION_JSON_TYPE).build();
  }

  private ComputedProject compute(HttpHeaders headers, InputStream in) throws IOException {
    return jobs.compute(new Body(headers, in).project());
  }
}
