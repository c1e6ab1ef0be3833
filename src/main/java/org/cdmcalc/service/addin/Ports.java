package org.cdmcalc.service.addin;

import org.cdmcalc.fault.BadInputException;

/** Where the service listens: plain HTTP on one port, and HTTPS for the add-in on the next. */
public record Ports(int http, int https) {
  public static final int USUAL = 7107;

  private static final int HIGHEST = 65_534;

  public static Ports from(int port) {
    if (port < 1 || port > HIGHEST) {
      throw new BadInputException("--port", "A port is a number from 1 to " + HIGHEST + ".");
    }
    return new Ports(port, port + 1);
  }

  /** The command that starts a service on these ports. */
  public String startCommand() {
    return "cdmcalc serve" + (http == USUAL ? "" : " --port " + http);
  }

  public String secureOrigin() {
    return "https://localhost:" + https;
  }
}
