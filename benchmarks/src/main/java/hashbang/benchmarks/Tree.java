package hashbang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes a tree to scan: 9,200 bytes a file, each with its own holder, and a tenth of the tags at
 * the end.
 */
public final class Tree {
  private static final String[] LICENCES = {
    "MIT", "BSD-3-Clause", "GPL-3.0-or-later", "MIT OR Apache-2.0"
  };

  private Tree() {}

  private static String name(Random random) {
    StringBuilder name = new StringBuilder().append((char) ('A' + random.nextInt(26)));
    random.ints(3 + random.nextInt(6), 'a', 'z' + 1).forEach(name::appendCodePoint);
    return name.toString();
  }

  /** Takes the folder and the number of files. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(220);
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      String prefix = i % 4 == 0 ? "#! " : ";; ";
      String tags =
          prefix
              + "Copyright %d %s %s\n".formatted(1990 + i % 35, name(random), name(random))
              + prefix
              + "SPDX-License-Identifier: "
              + LICENCES[random.nextInt(LICENCES.length)]
              + "\n";
      String code = SchemeText.code(random, 500 + random.nextInt(17_000));
      Path folder =
          Files.createDirectories(Path.of(args[0], "project" + i / 400, "lib" + i / 20 % 20));
      Files.writeString(
          folder.resolve("file" + i + ".scm"), i % 10 == 0 ? code + tags : tags + code);
    }
  }
}
