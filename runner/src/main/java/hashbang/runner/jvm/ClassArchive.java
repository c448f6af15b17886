package hashbang.runner.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.Objects.requireNonNullElse;

import hashbang.runner.host.CacheFolder;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The class-data archive for one JVM, release and mode, which halves the start-up. Its name ends in
 * the checksum of its content, since a damaged archive can crash the JVM.
 */
final class ClassArchive {
  /** Each archive takes about 18 MB. */
  private static final int MOST_ARCHIVES = 9;

  private static final int ATTEMPTS_WITHOUT_PAUSE = 3;
  private static final Duration PAUSE = Duration.ofHours(1);

  private final JavaCommand command;
  private final Path folder;
  private final String name;

  private ClassArchive(JavaCommand command) throws IOException {
    this.command = command;
    folder = command.machine().cache("archives").writablePath().toAbsolutePath();
    StringBuilder sources = new StringBuilder(command.machine().identity());
    sources.append(command.plan().jvm().home().getCanonicalPath());
    for (File file : command.classFiles()) {
      sources.append(file.length()).append(' ').append(file.lastModified()).append(' ');
    }
    name = command.mode() + "-" + checksum(sources.toString().getBytes(UTF_8));
  }

  /** Finds or makes the archive. There is none while another process makes it, or if that fails. */
  static Optional<Path> of(JavaCommand command) {
    try {
      ClassArchive archive = new ClassArchive(command.bare());
      Optional<Path> found = archive.find();
      return found.isPresent() ? found : archive.makeUnderLock();
    } catch (IOException | InterruptedException e) {
      return Optional.empty();
    }
  }

  private Optional<Path> find() throws IOException {
    for (File file : newestFirst(folder, name + "-.*\\.jsa")) {
      Path path = file.toPath();
      if (Files.getOwner(path).equals(Files.getOwner(folder)) && path.equals(pathFor(path))) {
        return Optional.of(path);
      }
      Files.delete(path);
    }
    return Optional.empty();
  }

  /** The lock file grows by a byte for each attempt, so a JVM that always fails is seldom tried. */
  private Optional<Path> makeUnderLock() throws IOException, InterruptedException {
    Path attempts = folder.resolve(name + ".lock");
    try (FileChannel lock = FileChannel.open(attempts, CREATE, APPEND)) {
      Instant next = Files.getLastModifiedTime(attempts).toInstant().plus(PAUSE);
      if (lock.tryLock() == null
          || (lock.size() >= ATTEMPTS_WITHOUT_PAUSE && Instant.now().isBefore(next))) {
        return Optional.empty();
      }
      lock.write(ByteBuffer.allocate(1));
      Optional<Path> found = find();
      Path archive = found.isPresent() ? found.get() : make();
      Files.delete(attempts);
      return Optional.of(archive);
    }
  }

  private Path make() throws IOException, InterruptedException {
    Path list = folder.resolve(name + ".list");
    Path draft = folder.resolve(name + ".draft");
    String lib = command.machine().library("").getPath();
    List<String> training = new ArrayList<>(command.options(Optional.empty()));
    training.add("-XX:DumpLoadedClassList=" + list);
    training.addAll(List.of("-Dhashbang.training=true", "-Duser.home=" + lib));
    training.add("-D" + WantedJvm.LAUNCHER + "=hashbang");
    training.addAll(command.main());
    training.addAll(
        command.isRun()
            ? List.of("--refresh", "--errors=brief", lib + "/warm-up.scm")
            // The patterns fit nothing. They load the classes that a .gitignore needs.
            : List.of(command.mode(), "--json", "--exclude=/a*/**/*.[ao]", "--exclude=*.o", lib));
    List<String> dump = new ArrayList<>(command.flags());
    dump.addAll(List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list));
    dump.addAll(List.of("-XX:SharedArchiveFile=" + draft, "-cp", command.ownClassPath()));
    try {
      run(training);
      run(dump);
      draft.toFile().setWritable(true); // Otherwise rm would ask before it deletes the cache.
      Path archive = pathFor(draft);
      Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
      newestFirst(folder, ".*\\.jsa").stream().skip(MOST_ARCHIVES).forEach(File::delete);
      return archive;
    } finally {
      list.toFile().delete();
      draft.toFile().delete();
    }
  }

  private void run(List<String> arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command.plan().jvm().java());
    builder.command().addAll(arguments);
    UserOptions.VARIABLES.forEach(builder.environment()::remove);
    builder.environment().remove("CLASSPATH");
    Process process = builder.redirectErrorStream(true).redirectOutput(Redirect.DISCARD).start();
    process.getOutputStream().close();
    if (process.waitFor() != 0) {
      throw new IOException("the JVM failed");
    }
  }

  private Path pathFor(Path content) throws IOException {
    return folder.resolve(name + "-" + checksum(Files.readAllBytes(content)) + ".jsa");
  }

  private static String checksum(byte[] bytes) {
    return Long.toHexString(CacheFolder.crc32(bytes, bytes.length));
  }

  /** The files in {@code folder} whose names match. Each time is read once, as it may change. */
  static List<File> newestFirst(Path folder, String pattern) {
    Map<File, Long> times = new HashMap<>();
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (file.getName().matches(pattern)) {
        times.put(file, -file.lastModified());
      }
    }
    return times.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }
}
