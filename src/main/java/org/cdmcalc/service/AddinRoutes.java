package org.cdmcalc.service;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.service.addin.Addin;
import org.cdmcalc.service.addin.Ports;
import org.cdmcalc.text.Words;

/** The add-in's files, and the one route that is the task pane's own. */
@Path("addin")
public final class AddinRoutes {
  private final Jobs jobs;

  private final LazyFunctions functions;
  private final Ports ports;

  AddinRoutes(Jobs jobs, LazyFunctions functions, Ports ports) {
    this.jobs = jobs;
    this.functions = functions;
    this.ports = ports;
  }

  /** Outside Excel, the page does all that the task pane does. */
  @GET
  public Response page() {
    return Response.seeOther(URI.create("/")).build();
  }

  @GET
  @Path("{name}")
  public Response file(@PathParam("name") String name) {
    // The page shares some scripts, and must not wait until every document is linked.
    byte[] bytes =
        Addin.staticFile(name)
            .or(() -> new Addin(functions.get(), ports).file(name))
            .orElseThrow(
                () ->
                    Problems.refusal(
                        Status.NOT_FOUND, "The add-in has no file " + Words.quote(name) + "."));
    // It gets no Content-Security-Policy, since Office.js loads scripts from where it likes.
    return Replies.file(name, bytes).build();
  }

  @POST
  @Path("overview")
  public Response overview(@Context HttpHeaders headers, InputStream in) throws IOException {
    return Replies.json(jobs.overview(new Body(headers, in).project()));
  }
}
