package org.listlore.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A web server on loopback. It answers 404 wherever a test has put nothing. */
final class LoopbackSite implements AutoCloseable {
  record Request(String target, Headers headers) {}

  private final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  LoopbackSite() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          URI target = exchange.getRequestURI();
          requests.add(new Request(target.toString(), exchange.getRequestHeaders()));
          exchange.getResponseHeaders().set("Connection", "close");
          pages.getOrDefault(target.getPath(), status(404)).handle(exchange);
          exchange.close();
        });
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Answers each request for a path with the next handler, and then always with the last. */
  void on(String path, HttpHandler... handlers) {
    AtomicInteger count = new AtomicInteger();
    pages.put(
        path,
        exchange ->
            handlers[Math.min(count.getAndIncrement(), handlers.length - 1)].handle(exchange));
  }

  /** The requests since the last call. */
  List<Request> drain() {
    List<Request> seen = List.copyOf(requests);
    requests.clear();
    return seen;
  }

  List<String> drainTargets() {
    return drain().stream().map(Request::target).toList();
  }

  static HttpHandler file(String text) {
    return file(text.getBytes(UTF_8));
  }

  /** A static file, with validators. */
  static HttpHandler file(byte[] bytes) {
    String tag = "\"" + Arrays.hashCode(bytes) + "\"";
    return exchange -> {
      exchange.getResponseHeaders().set("ETag", tag);
      exchange.getResponseHeaders().set("Last-Modified", "Mon, 02 Mar 2020 09:00:00 GMT");
      if (tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
        exchange.sendResponseHeaders(304, -1);
      } else {
        exchange.sendResponseHeaders(200, bytes.length);
        exchange.getResponseBody().write(bytes);
      }
    };
  }

  /** Answers as a web application does: in chunks, and without validators. */
  static void stream(HttpExchange exchange, byte[] bytes) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(bytes);
  }

  /** Sends some bytes and hangs up. A promised length of 0 stands for chunks. */
  static HttpHandler hangUp(String text, long promised) {
    return exchange -> {
      exchange.sendResponseHeaders(200, promised);
      exchange.getResponseBody().write(text.getBytes(UTF_8));
      exchange.getResponseBody().flush();
      throw new IOException("hanging up");
    };
  }

  static HttpHandler status(int status) {
    return exchange -> exchange.sendResponseHeaders(status, -1);
  }

  static HttpHandler status(int status, String header, String value) {
    return exchange -> {
      exchange.getResponseHeaders().set(header, value);
      exchange.sendResponseHeaders(status, -1);
    };
  }

  /** Says nothing until the site is closed. */
  static HttpHandler silence() {
    return exchange -> {
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException closed) {
        Thread.currentThread().interrupt();
      }
    };
  }

  static String parameter(HttpExchange exchange, String name, String otherwise) {
    return Stream.of(exchange.getRequestURI().getQuery().split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst()
        .orElse(otherwise);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
