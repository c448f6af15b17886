package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Asks git what it ignores, which only git knows exactly: a tracked file never is, for one. */
final class GitIgnores {
  private GitIgnores() {}

  /** The ignored files and folders below {@code folder}. None if it is itself ignored. */
  static Set<Path> below(Path folder, Path workTree, Consumer<String> notes) {
    try {
      try {
        return list(folder, List.of());
      } catch (IOException refused) {
        // Git won't use a repository that is damaged or someone else's, as is usual in containers.
        Set<Path> ignored = listWithoutRepository(folder, workTree);
        notes.accept(
            "warning - git can't use the repository in "
                + workTree
                + ", so .gitignore applies to tracked files too");
        return ignored;
      }
    } catch (IOException e) {
      notes.accept(
          "warning - can't ask git what it ignores in "
              + workTree
              + ", so all is scanned: "
              + e.getMessage());
      return Set.of();
    }
  }

  private static Set<Path> listWithoutRepository(Path folder, Path workTree) throws IOException {
    Path empty = Files.createTempDirectory("hashbang");
    try {
      git(empty, List.of("init", "--quiet", "--bare", "--template="));
      return list(folder, List.of("--git-dir=" + empty, "--work-tree=" + workTree));
    } finally {
      try (Stream<Path> made = Files.walk(empty)) {
        for (Path path : made.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static Set<Path> list(Path folder, List<String> options) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    // A repository's own configuration could otherwise name a program to run.
    Collections.addAll(
        arguments,
        "-c",
        "core.fsmonitor=",
        "ls-files",
        "-z",
        "--others",
        "--ignored",
        "--exclude-standard",
        "--directory");
    Set<Path> ignored = new HashSet<>();
    for (String name : git(folder, arguments).split("\0", -1)) {
      if (!name.isEmpty()) {
        ignored.add(folder.resolve(name));
      }
    }
    return ignored;
  }

  private static String git(Path folder, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toAbsolutePath().toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // In a git hook these are set, and relative to another folder.
    builder.environment().keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
    Process git = builder.start();
    git.getOutputStream().close();
    try (InputStream out = git.getInputStream()) {
      String text = new String(out.readAllBytes(), UTF_8);
      if (git.waitFor() != 0) {
        throw new IOException("git failed with status " + git.exitValue());
      }
      return text;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }
}
