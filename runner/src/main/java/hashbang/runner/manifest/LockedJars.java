package hashbang.runner.manifest;

import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Goal;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Stamp;
import hashbang.runner.manifest.lock.FileState;
import hashbang.runner.manifest.lock.Lock;
import hashbang.runner.manifest.lock.Lock.Pin;
import hashbang.runner.manifest.lock.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the jars that a lock names, and checks their sums. It remembers where each is and the state
 * in which it passed, so that a warm run neither loads the resolver nor reads a jar.
 */
final class LockedJars {
  private static final String UNVERIFIED = "";

  private final LockFile lockFile;
  private final Lock lock;
  private final CacheEntry entry;
  private final List<File> files = new ArrayList<>();
  private final List<String> verifiedStates = new ArrayList<>();
  private List<Stamp> settings = List.of();

  private LockedJars(LockFile lockFile, Lock lock) {
    this.lockFile = lockFile;
    this.lock = lock;
    StringBuilder question = new StringBuilder("lock");
    for (Pin jar : lock.jars()) {
      question.append(' ').append(jar.coordinates()).append(' ').append(jar.sha256());
    }
    entry = new CacheEntry(question.toString());
  }

  /** The jars in class-path order. Those that are missing are downloaded. */
  static List<File> of(LockFile lockFile, Dependencies dependencies) throws ManifestException {
    Lock lock = lockFile.readFor(dependencies);
    if (lock.jars().isEmpty()) {
      return List.of();
    }
    LockedJars jars = new LockedJars(lockFile, lock);
    if (dependencies.refresh || !jars.recall()) {
      jars.fetch(dependencies);
    }
    if (jars.verifyChanged()) {
      jars.remember();
    }
    return jars.files;
  }

  private boolean recall() {
    try {
      DataInputStream in = entry.read();
      settings = CacheEntry.readCurrentStamps(in);
      boolean allThere = true;
      while (files.size() < lock.jars().size()) {
        File file = new File(in.readUTF());
        allThere &= file.isFile();
        files.add(file);
        verifiedStates.add(in.readUTF());
      }
      return allThere;
    } catch (IOException miss) {
      return false;
    }
  }

  private void fetch(Dependencies dependencies) throws ManifestException {
    Resolver.Result result =
        ResolverLoader.resolve(dependencies.query(Goal.LOCKED_JARS, lock.jars()));
    if (result instanceof Resolver.Failure failure) {
      throw lockFile.error(lock.jars().get(failure.dependency()).line(), failure.message());
    }
    ClassPath found = (ClassPath) result;
    settings = found.validity().files();
    files.clear();
    verifiedStates.clear();
    for (Jar jar : found.jars()) {
      files.add(jar.file());
      verifiedStates.add(UNVERIFIED);
    }
  }

  /** Returns whether any jar had to be read. */
  private boolean verifyChanged() throws ManifestException {
    boolean any = false;
    for (int i = 0; i < files.size(); i++) {
      // The state is taken first, so that a change during the reading shows in the next run.
      String state = FileState.of(files.get(i)).orElse(UNVERIFIED);
      if (state.equals(UNVERIFIED) || !state.equals(verifiedStates.get(i))) {
        verify(lock.jars().get(i), files.get(i));
        verifiedStates.set(i, state);
        any = true;
      }
    }
    return any;
  }

  private void verify(Pin jar, File file) throws ManifestException {
    String sum;
    try {
      sum = Sha256.of(file);
    } catch (IOException e) {
      throw lockFile.error(jar.line(), "can't check " + jar.coordinates() + ": " + e.getMessage());
    }
    if (!sum.equals(jar.sha256())) {
      throw lockFile.error(
          jar.line(),
          ("%s differs from the jar that was locked (its SHA-256 is %s);"
                  + " delete it to download it again, or if you trust it, %s")
              .formatted(file, sum, lockFile.remedy()));
    }
  }

  private void remember() {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      CacheEntry.writeStamps(settings, out);
      for (int i = 0; i < files.size(); i++) {
        out.writeUTF(files.get(i).getPath());
        out.writeUTF(verifiedStates.get(i));
      }
      entry.write(bytes.toByteArray());
    } catch (IOException e) {
      // Without a cache the script runs all the same, and the next run checks again.
    }
  }
}
