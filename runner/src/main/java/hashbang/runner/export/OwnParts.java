package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hashbang.runner.export.start.JavaCheck;
import hashbang.runner.export.start.ModuleResources;
import hashbang.runner.host.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.net.spi.URLStreamHandlerProvider;
import java.util.Map;

/** What every exported jar gets from this installation. */
final class OwnParts {
  /** The runner's packages that {@code export.start} uses, directly or not. */
  private static final String COPIED =
      "hashbang/runner/(export/start|boot|cache/constants|script|args|kawa|host)/[^/]+";

  private static final String MAIN = JavaCheck.class.getName().replace('.', '/') + ".class";
  private static final int MAJOR_VERSION_AT = 7;
  private static final byte JAVA_8 = 52;

  private OwnParts() {}

  /** Adds the classes that start the program, and the licences, which those jars lack. */
  static void addTo(JarContents contents, Machine machine) throws IOException {
    try (OpenLibrary runner =
        new OpenLibrary(machine.library("hashbang-runner.jar"), path -> true)) {
      for (Map.Entry<String, EntryContent> entry : runner.entries.entrySet()) {
        if (entry.getKey().matches(COPIED)) {
          byte[] bytes = entry.getValue().read();
          if (entry.getKey().equals(MAIN)) {
            bytes[MAJOR_VERSION_AT] = JAVA_8;
          }
          contents.add(entry.getKey(), bytes);
        }
      }
    }
    contents.add(
        "META-INF/services/" + URLStreamHandlerProvider.class.getName(),
        ModuleResources.class.getName().getBytes(UTF_8));
    try (InputStream in = OwnParts.class.getResourceAsStream("hashbang-licence.txt")) {
      String ours = new String(requireNonNull(in).readAllBytes(), UTF_8);
      contents.addLicence("hashbang", ours.getBytes(UTF_8));
      // Kawa is under the same licence, but its jar has no file for it.
      String kawas = ours.replaceFirst("Copyright .*", "Copyright (c) 1996-2016 Per Bothner");
      contents.addLicence("kawa", kawas.getBytes(UTF_8));
    }
  }
}
