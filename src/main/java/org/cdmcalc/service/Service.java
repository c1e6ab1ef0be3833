package org.cdmcalc.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.grizzly.http.server.NetworkListener;
import org.glassfish.grizzly.ssl.SSLEngineConfigurator;
import org.glassfish.grizzly.threadpool.ThreadPoolConfig;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpContainer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpContainerProvider;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.ServerProperties;

/** A running service. It keeps nothing between requests, and listens on loopback alone. */
public final class Service implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";
  private static final String HTTP = "http";
  private static final int WORKERS = 16;

  private final Ports ports;
  private final HttpServer server;
  private final Setup setup;
  private final CountDownLatch closed = new CountDownLatch(1);

  private Service(Ports ports, HttpServer server, Setup setup) {
    this.setup = setup;
    this.ports = ports;
    this.server = server;
  }

  /** Starts with plain HTTP alone, which needs no certificate. */
  public static Service start(Catalogue catalogue, Ports ports) {
    var jobs = new Jobs(catalogue);
    var functions = new LazyFunctions(catalogue);
    jobs.expectRequests();
    var setup = new Setup(ports);
    ResourceConfig routes =
        new ResourceConfig()
            .property(ServerProperties.WADL_FEATURE_DISABLE, true)
            .register(new Guard(ports))
            .register(new Identity(catalogue))
            .register(new Problems())
            .register(setup)
            .register(new PageRoutes(jobs, setup))
            .register(new ApiRoutes(jobs, functions))
            .register(new AddinRoutes(jobs, functions, ports));
    var server = new HttpServer();
    server
        .getServerConfiguration()
        .addHttpHandler(
            new GrizzlyHttpContainerProvider().createContainer(GrizzlyHttpContainer.class, routes),
            "/");
    server.getServerConfiguration().setDefaultQueryEncoding(StandardCharsets.UTF_8);
    server.addListener(listener(HTTP, ports.http()));
    try {
      server.start();
    } catch (IOException e) {
      server.shutdownNow();
      throw new BadInputException(
          "--port",
          "Port "
              + ports.http()
              + " cannot be used ("
              + e.getMessage()
              + "). cdmcalc may be running already. If not, choose another port.");
    }
    return new Service(ports, server, setup);
  }

  /** The page's address. By number, since "localhost" may lead to another program's IPv6 port. */
  public static String address(int port) {
    return "http://" + LOOPBACK + ":" + port + "/";
  }

  /** If its port is taken, the service goes on without it: see {@link #servesHttps}. */
  public void addHttps(LocalCertificate certificate) {
    NetworkListener secure = listener("https", ports.https());
    secure.setSecure(true);
    secure.setSSLEngineConfig(
        new SSLEngineConfigurator(certificate.serverContext(), false, false, false));
    // A server that is running starts a new listener itself, and goes on if that fails.
    server.addListener(secure);
    setup.triedHttps(certificate, secure.isStarted());
  }

  /** The page's address, also where the system has picked the port. */
  public String address() {
    return address(server.getListener(HTTP).getPort());
  }

  public Ports ports() {
    return ports;
  }

  public boolean servesHttps() {
    return setup.servesHttps();
  }

  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  @Override
  public void close() {
    server.shutdownNow();
    closed.countDown();
  }

  private static NetworkListener listener(String name, int port) {
    var listener = new NetworkListener(name, LOOPBACK, port);
    listener
        .getTransport()
        .setWorkerThreadPoolConfig(
            ThreadPoolConfig.defaultConfig().setCorePoolSize(WORKERS).setMaxPoolSize(WORKERS));
    return listener;
  }
}
