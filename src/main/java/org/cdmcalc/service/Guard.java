package org.cdmcalc.service;

import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response.Status;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.cdmcalc.service.addin.Addin;
import org.cdmcalc.service.addin.Ports;

/**
 * Keeps other web sites out. A page elsewhere can reach loopback through the user's browser, either
 * directly, which shows in Origin, or under its own name, which shows in Host.
 */
@PreMatching
final class Guard implements ContainerRequestFilter, ContainerResponseFilter {
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1)(:\\d+)?");

  /** Excel on the web fetches the list of functions from a page of its own. */
  private static final Pattern EXCEL_ON_THE_WEB =
      Pattern.compile("https://([a-z0-9-]+\\.)+(officeapps\\.live\\.com|cloud\\.microsoft)");

  private final Set<String> ownOrigins = new HashSet<>();

  Guard(Ports ports) {
    for (String host : List.of("localhost", "127.0.0.1")) {
      ownOrigins.add("http://" + host + ":" + ports.http());
      ownOrigins.add("https://" + host + ":" + ports.https());
    }
  }

  @Override
  public void filter(ContainerRequestContext request) {
    String origin = request.getHeaderString("Origin");
    if (!OWN_HOST.matcher(Objects.toString(request.getHeaderString("Host"), "")).matches()) {
      request.abortWith(
          Problems.reply(Status.FORBIDDEN, "This service answers only as localhost or 127.0.0.1."));
    } else if (origin != null
        && !ownOrigins.contains(origin)
        && !isExcelListingFunctions(request)) {
      request.abortWith(
          Problems.reply(Status.FORBIDDEN, "This service answers no page but its own."));
    } else if (!hasReadableType(request)) {
      request.abortWith(
          Problems.reply(Status.BAD_REQUEST, "The header Content-Type is not a media type."));
    }
  }

  /** Jersey refuses any other, but gives no reason. */
  private static boolean hasReadableType(ContainerRequestContext request) {
    try {
      request.getMediaType();
      return true;
    } catch (ProcessingException unreadable) {
      return false;
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    MultivaluedMap<String, Object> headers = response.getHeaders();
    headers.putSingle("X-Content-Type-Options", "nosniff");
    // Office drops an add-in's icons if they may not be cached.
    if (!request.getUriInfo().getPath().endsWith(".png")) {
      headers.putSingle("Cache-Control", "no-store");
    }
    if (isExcelListingFunctions(request)) {
      headers.putSingle("Access-Control-Allow-Origin", request.getHeaderString("Origin"));
      headers.putSingle("Access-Control-Allow-Private-Network", "true");
    }
  }

  private static boolean isExcelListingFunctions(ContainerRequestContext request) {
    return request.getUriInfo().getPath().equals("addin/" + Addin.METADATA)
        && EXCEL_ON_THE_WEB
            .matcher(Objects.toString(request.getHeaderString("Origin"), ""))
            .matches();
  }
}
