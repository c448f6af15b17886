package hashbang.runner.manifest;

import java.io.File;
import java.util.List;

/** All that is shared with the class loader that holds Maven Resolver. */
public interface Resolver {
  /** Finds the jars that {@code query} asks for. */
  Result resolve(Query query);

  /** What a query is for. */
  enum Goal {
    /** A {@link ClassPath} for the dependencies. */
    CLASS_PATH,
    /** A {@link ClassPath} of the locked jars and no others. */
    LOCKED_JARS,
    /** A {@link Tree}, in which a range stands for its locked version. */
    TREE
  }

  /**
   * The values of a manifest, and how to treat them.
   *
   * @param repositories the URLs of those that come before the user's own
   * @param locked the coordinates of a lock's jars, as in {@link Jar}
   * @param refresh whether to ask for newer versions even if that has been done today
   */
  record Query(
      Goal goal,
      List<String> dependencies,
      List<String> boms,
      List<String> exclusions,
      List<String> repositories,
      List<String> locked,
      boolean offline,
      boolean refresh) {}

  /** How it went. */
  sealed interface Result {}

  /** The jars, in class-path order. */
  record ClassPath(List<Jar> jars, List<Warning> warnings, Validity validity) implements Result {}

  /** The dependencies and theirs, as lines to print. */
  record Tree(List<String> lines) implements Result {}

  /**
   * Why the dependency with that index could not be had. The BOMs are counted after the
   * dependencies. For {@link Goal#LOCKED_JARS} it is the index of a jar.
   */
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
