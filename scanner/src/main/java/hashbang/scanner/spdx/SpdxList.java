package hashbang.scanner.spdx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The SPDX License List, by the Linux Foundation's SPDX project, as {@link SpdxExtract} left it.
 */
public record SpdxList(String version, SpdxIds licences, SpdxIds exceptions) {
  static final String RESOURCE = "spdx-ids.txt";
  static final String DEPRECATED = "*";

  private static final SpdxList LIST = load();

  public static SpdxList get() {
    return LIST;
  }

  private static SpdxList load() {
    try (InputStream in = SpdxList.class.getResourceAsStream(RESOURCE)) {
      String[] lines = new String(in.readAllBytes(), UTF_8).split("\n", -1);
      return new SpdxList(lines[0], ids(lines[1]), ids(lines[2]));
    } catch (IOException e) {
      throw new UncheckedIOException("the jar's " + RESOURCE + " is damaged", e);
    }
  }

  private static SpdxIds ids(String line) {
    List<SpdxIds.Id> ids = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      boolean deprecated = word.startsWith(DEPRECATED);
      ids.add(new SpdxIds.Id(deprecated ? word.substring(DEPRECATED.length()) : word, deprecated));
    }
    return new SpdxIds(ids);
  }
}
