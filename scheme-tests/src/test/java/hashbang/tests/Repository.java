package hashbang.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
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

  Repository(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
          boolean found = Files.isRegularFile(file);
          exchange.sendResponseHeaders(found ? 200 : 404, found ? Files.size(file) : -1);
          if (found) {
            Files.copy(file, exchange.getResponseBody());
          }
          exchange.close();
        });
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
    String needs =
        Stream.of(dependencies)
            .map(one -> "<dependency>" + coordinates(one) + "</dependency>")
            .collect(Collectors.joining());
    store(name, "jar", bytes.toByteArray());
    store(
        name,
        "pom",
        ("<project><modelVersion>4.0.0</modelVersion>"
                + coordinates(name)
                + "<dependencies>"
                + needs
                + "</dependencies></project>")
            .getBytes(UTF_8));
  }

  static String pathOf(String name, String extension) {
    return "test/" + name + "/1/" + name + "-1." + extension;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void store(String name, String extension, byte[] content) throws Exception {
    Path file = folder.resolve(pathOf(name, extension));
    Files.createDirectories(file.getParent());
    Files.write(file, content);
    Files.writeString(
        Path.of(file + ".sha1"),
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content)));
  }

  private static String coordinates(String name) {
    return "<groupId>test</groupId><artifactId>" + name + "</artifactId><version>1</version>";
  }
}
