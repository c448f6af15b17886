package hashbang.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;

/** A real Maven repository in a folder, served on loopback. */
final class Repository implements AutoCloseable {
  final AtomicInteger requests = new AtomicInteger();
  final Path folder;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Fault fault = exchange -> false;

  /** Gets each request first, and returns whether it has dealt with it. */
  interface Fault {
    boolean answer(HttpExchange exchange) throws IOException, InterruptedException;
  }

  Repository(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** Publishes {@code test:NAME:1} with one class, and dependencies of the same group. */
  void publish(String name, String className, String source, String... dependencies)
      throws Exception {
    Path work = Files.createTempDirectory(folder, "work");
    Path file =
        Files.writeString(
            work.resolve(className.substring(className.lastIndexOf('.') + 1) + ".java"), source);
    Path classes = work.resolve("classes");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), file.toString()))
        .isZero();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes);
        Stream<Path> compiled = Files.walk(classes)) {
      for (Path entry : compiled.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new ZipEntry(classes.relativize(entry).toString()));
        Files.copy(entry, jar);
      }
      if (className.endsWith("Handler")) {
        jar.putNextEntry(new ZipEntry("META-INF/services/hashbang.reader.DirectiveHandler"));
        jar.write(className.getBytes(UTF_8));
      }
    }
    store(pathOf(name, "jar"), bytes.toByteArray());
    publishPom(name, "1", needs(dependencies));
  }

  /** Publishes a POM, and a jar whose {@code id.txt} holds {@code NAME-VERSION}. */
  void publishText(String name, String version, String pomBody) throws Exception {
    publishPom(name, version, pomBody);
    publishJar(name, version, "");
  }

  /** The suffix is empty, or a dash and a classifier. */
  void publishJar(String name, String version, String suffix) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      jar.putNextEntry(new ZipEntry("id.txt"));
      jar.write((name + "-" + version + suffix).getBytes(UTF_8));
    }
    store(stem(name, version) + suffix + ".jar", bytes.toByteArray());
  }

  void publishPom(String name, String version, String body) throws Exception {
    String pom =
        "<project><modelVersion>4.0.0</modelVersion>%s%s</project>"
            .formatted(coordinates(name, version), body);
    store(stem(name, version) + ".pom", pom.getBytes(UTF_8));
  }

  void publishVersions(String name, String... versions) throws Exception {
    store("test/" + name + "/maven-metadata.xml", versionList(versions).getBytes(UTF_8));
  }

  static String versionList(String... versions) {
    return "<metadata><versioning><versions><version>"
        + String.join("</version><version>", versions)
        + "</version></versions></versioning></metadata>";
  }

  /** The part of a POM for dependencies, each {@code NAME} or {@code NAME:VERSION}. */
  static String needs(String... dependencies) {
    return Stream.of(dependencies)
        .map(one -> (one + ":1").split(":", -1))
        .map(parts -> "<dependency>" + coordinates(parts[0], parts[1]) + "</dependency>")
        .collect(Collectors.joining("", "<dependencies>", "</dependencies>"));
  }

  /** Replaces the SHA-1 sum of a file with one of another algorithm. */
  void sumOnlyWith(String algorithm, String path) throws Exception {
    Files.delete(folder.resolve(path + ".sha1"));
    sum(algorithm, path);
  }

  void misbehave(Fault fault) {
    this.fault = fault;
  }

  static String pathOf(String name, String extension) {
    return stem(name, "1") + "." + extension;
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    try (exchange) {
      if (fault.answer(exchange)) {
        return;
      }
      Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
      boolean found = Files.isRegularFile(file);
      exchange.sendResponseHeaders(found ? 200 : 404, found ? Files.size(file) : -1);
      if (found) {
        Files.copy(file, exchange.getResponseBody());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void store(String path, byte[] content) throws Exception {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.write(folder.resolve(path), content);
    sum("SHA-1", path);
  }

  private void sum(String algorithm, String path) throws Exception {
    byte[] content = Files.readAllBytes(folder.resolve(path));
    Files.writeString(
        folder.resolve(path + "." + algorithm.replace("-", "").toLowerCase(Locale.ROOT)),
        HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(content)));
  }

  private static String stem(String name, String version) {
    return "test/%s/%s/%1$s-%2$s".formatted(name, version);
  }

  private static String coordinates(String name, String version) {
    return "<groupId>test</groupId><artifactId>%s</artifactId><version>%s</version>"
        .formatted(name, version);
  }
}
