package hashbang.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Exports to {@code out.jar}, runs it and looks into it. */
abstract class ExportTest extends RepositoryTest {
  Sandbox.Result export(String... arguments) throws IOException {
    return box.hashbang(
        Stream.concat(Stream.of(home(), "--export", "out.jar"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  Sandbox.Result runJar(String... arguments) throws IOException {
    return box.run(
        Stream.concat(Stream.of(Sandbox.JAVA, "-jar", "out.jar"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  void jar(String name, Map<String, String> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
    box.file(name, bytes.toByteArray());
  }

  /** The exported jar's files, with a character for each byte. */
  Map<String, String> entries() throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(box.folder.resolve("out.jar").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(
            entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1));
      }
    }
    return entries;
  }
}
