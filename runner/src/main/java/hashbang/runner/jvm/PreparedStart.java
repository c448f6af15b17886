package hashbang.runner.jvm;

import static java.util.Objects.requireNonNullElse;

import hashbang.runner.host.Machine;
import hashbang.runner.jvm.InstalledJvms.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder from which {@code bin/hashbang} starts the JVM with no help from Java. Its file {@code
 * command} is shell code. For each file that the command depends on, it has a symbolic link {@code
 * NAME.link}, and an empty {@code NAME.link.time} with the time that the file had.
 */
public record PreparedStart(File folder) {
  private static final String FOLDER = "hashbang.start";
  private static final String JAVA_HOME = "hashbang.start.java.home";
  private static final int MOST_STARTS = 100;

  /**
   * Drops the start that led to this JVM if it was prepared for another. A {@code java} that is a
   * shim can lead to a different JVM without any change that the launcher could see.
   */
  public static void forgetIfForOtherJvm(Machine machine) {
    String expected = machine.property(JAVA_HOME);
    if (!expected.isEmpty() && !expected.equals(machine.property("java.home"))) {
      new File(machine.property(FOLDER), "command").delete();
    }
  }

  /**
   * Returns the shell code for a command, and keeps it if a later start can use it as it is.
   *
   * @param locale the value to give {@code LC_ALL}, or the empty string to leave it alone
   * @param isFinal false if the command is only a stand-in for one that could not be worked out
   */
  public byte[] prepare(JavaCommand command, String locale, boolean isFinal) {
    Optional<Path> archive = ClassArchive.of(command);
    Jvm jvm = command.plan().jvm();
    List<String> words = new ArrayList<>(List.of(jvm.java()));
    words.addAll(command.options(archive));
    if (jvm.home().getPath().equals(command.machine().property("java.home"))) {
      words.addAll(
          List.of(
              "-D" + FOLDER + "=" + folder.getAbsolutePath(), "-D" + JAVA_HOME + "=" + jvm.home()));
    }
    // The launcher drops all up to @start@, and replaces @given@ with the user's options.
    String text =
        "@start@%sexec %s \"-D%s=$0\" @given@ %s \"$@\"\n"
            .formatted(
                locale.isEmpty() ? "" : "export LC_ALL=" + locale + "; ",
                quoted(words),
                WantedJvm.LAUNCHER,
                quoted(command.main()));
    byte[] bytes = text.getBytes(JvmOptions.encoding());
    // A relative name may mean another file in the next start, and a pipe has other content.
    if (isFinal
        && archive.isPresent()
        && survivesAChangeOfJvm(command.plan())
        && command.user().files().stream().allMatch(file -> file.isAbsolute() && file.isFile())) {
      keep(bytes, archive.get(), command);
    }
    return bytes;
  }

  /** Behind a shim, another JVM might refuse an option before Hashbang could notice the change. */
  private static boolean survivesAChangeOfJvm(JvmPlan plan) {
    try {
      return plan.options().stream().allMatch(option -> option.matches("(?s)-(D|X(mx|ms|ss)).*"))
          || Files.isSameFile(Path.of(plan.jvm().java()), Path.of(plan.jvm().home() + "/bin/java"));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  private void keep(byte[] text, Path archive, JavaCommand command) {
    List<File> watched = new ArrayList<>(command.classFiles());
    watched.add(new File(command.plan().jvm().java()));
    watched.addAll(command.user().files());
    String locales = command.machine().variable("LOCPATH").orElse("/usr/lib/locale");
    watched.addAll(List.of(new File(locales), new File(locales, "locale-archive")));
    watched.removeIf(file -> !file.exists());
    File draft = new File(folder + "-" + ProcessHandle.current().pid());
    try {
      Path all = command.machine().cache("starts").writablePath();
      Path made = Files.createDirectories(draft.toPath());
      Files.write(made.resolve("command"), text);
      watch(Path.of("command"), made.resolve("command.link"));
      watch(archive, made.resolve("archive.link"));
      for (int i = 0; i < watched.size(); i++) {
        watch(watched.get(i).toPath().toAbsolutePath(), made.resolve(i + ".link"));
      }
      delete(folder);
      Files.move(made, folder.toPath(), StandardCopyOption.ATOMIC_MOVE);
      ClassArchive.newestFirst(all, ".*").stream().skip(MOST_STARTS).forEach(PreparedStart::delete);
    } catch (IOException | InvalidPathException e) {
      // The next start is prepared again.
    } finally {
      delete(draft);
    }
  }

  private static void watch(Path file, Path link) throws IOException {
    Files.createSymbolicLink(link, file);
    Path time = Files.createFile(link.resolveSibling(link.getFileName() + ".time"));
    Files.setLastModifiedTime(time, Files.getLastModifiedTime(link));
  }

  /** The command goes first, so that the launcher never finds it without all of its links. */
  private static void delete(File start) {
    if (!Files.isSymbolicLink(start.toPath())) {
      new File(start, "command").delete();
      Stream.of(requireNonNullElse(start.listFiles(), new File[0])).forEach(File::delete);
    }
    start.delete();
  }

  private static String quoted(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''").replace("@given", "@''given") + "'")
        .collect(Collectors.joining(" "));
  }
}
