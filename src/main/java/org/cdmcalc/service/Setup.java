package org.cdmcalc.service;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Objects;
import org.cdmcalc.jobs.Download;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.service.addin.Installation;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import org.jspecify.annotations.Nullable;

/**
 * How far the set-up for Excel has come, by the requests that Excel has made since the service
 * started. A step that no request has shown is unknown, and never done.
 */
final class Setup implements ContainerResponseFilter {
  private static final String EXCELS_PAGE = "addin/excel.html";

  private final Ports ports;
  private volatile boolean servesHttps;
  private volatile @Nullable LocalCertificate certificate;
  private volatile boolean loaded;
  private volatile boolean called;

  Setup(Ports ports) {
    this.ports = ports;
  }

  void triedHttps(LocalCertificate used, boolean started) {
    certificate = used;
    servesHttps = started;
  }

  boolean servesHttps() {
    return servesHttps;
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (response.getStatus() != Status.OK.getStatusCode()
        || !request.getSecurityContext().isSecure()) {
      return;
    }
    UriInfo address = request.getUriInfo();
    // Office adds this parameter. A browser does not, and may have been told to ignore a warning.
    if (address.getPath().equals(EXCELS_PAGE)
        && address.getQueryParameters().containsKey("_host_Info")) {
      loaded = true;
    } else if (address.getPath().equals("v1/functions")
        && Objects.toString(request.getHeaderString("Referer"), "").contains(EXCELS_PAGE)) {
      called = true;
    }
  }

  String json() {
    String system = System.getProperty("os.name");
    String unseen =
        "Excel has not loaded the add-in since cdmcalc started, so this cannot be seen.";
    List<JsonObject> steps =
        List.of(
            step("service", "done", "cdmcalc is running, on port " + ports.http() + "."),
            servesHttps
                ? step("https", "done", "It answers Excel at " + ports.secureOrigin() + ".")
                : step(
                    "https",
                    "todo",
                    "It does not serve HTTPS on port "
                        + ports.https()
                        + ", which the add-in needs. Its window says why."),
            loaded || called
                ? step("certificate", "done", "Excel has accepted the certificate.")
                : step("certificate", "unknown", unseen),
            loaded || called
                ? step("manifest", "done", "Excel has loaded the add-in.")
                : step("manifest", "unknown", unseen),
            called
                ? step("functions", "done", "The add-in has asked for a function's value.")
                : step(
                    "functions",
                    "unknown",
                    "The add-in has asked for no function's value since cdmcalc started."));
    return new JsonObject()
        .with(
            "system",
            system.startsWith("Windows") ? "windows" : system.startsWith("Mac") ? "mac" : "other")
        .with("steps", steps)
        .with("instructions", Installation.steps("the folder where you saved these files", ports))
        .text();
  }

  /** Its public part alone. */
  Download certificate() {
    LocalCertificate made = certificate;
    if (made == null) {
      throw Problems.refusal(
          Status.NOT_FOUND, "cdmcalc could not make its certificate. Its window says why.");
    }
    return Download.of("localhost.crt", out -> out.write(made.publicPem()));
  }

  private static JsonObject step(String id, String state, String detail) {
    return new JsonObject().with("id", id).with("state", state).with("detail", detail);
  }
}
