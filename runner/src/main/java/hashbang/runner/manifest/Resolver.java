package hashbang.runner.manifest;

import java.io.File;
import java.util.List;

/** All that is shared with the class loader that holds Maven Resolver. */
public interface Resolver {
  /** Finds the jars that {@code query} asks for. */
  Result resolve(Query query);

  /** Coordinates, and the URLs of the repositories that come before the user's own. */
  record Query(List<String> dependencies, List<String> repositories, boolean offline) {}

  /** How it went. */
  sealed interface Result {}

  /** The jars, in class-path order. */
  record ClassPath(List<Jar> jars, List<Warning> warnings, Validity validity) implements Result {}

  /** Why the dependency with that index could not be had. */
  record Failure(int dependency, String message) implements Result {}

  /** A file, with its {@code group:artifact:extension[:classifier]:version}. */
  record Jar(String coordinates, File file) {}

  /** What is amiss with the dependency that has that index, or with one that it needs. */
  record Warning(int dependency, String message) {}

  /**
   * How long a class path may be used again.
   *
   * @param complete false if something could not be had that the next run should ask for again
   * @param files the files that it was worked out from, which must stay as they are
   * @param expiry when the remote repositories are to be asked for newer versions, in epoch millis
   */
  record Validity(boolean complete, List<Stamp> files, long expiry) {}

  /** The state of a file. Both numbers are zero for one that does not exist. */
  record Stamp(File file, long length, long modified) {
    /** The state that {@code file} is in now. */
    public static Stamp of(File file) {
      return new Stamp(file.getAbsoluteFile(), file.length(), file.lastModified());
    }

    boolean isCurrent() {
      return file.length() == length && file.lastModified() == modified;
    }
  }
}
