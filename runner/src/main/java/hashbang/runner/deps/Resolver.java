package hashbang.runner.deps;

import hashbang.runner.host.FileStamp;
import hashbang.runner.host.Machine;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ScriptManifest;
import java.io.File;
import java.util.List;

/** Finds jars in Maven repositories. The implementation has a class loader of its own. */
public interface Resolver {
  Result resolve(Query query) throws UnresolvedException;

  /** What a query asks for. */
  enum Goal {
    /** A {@link ClassPath} for the dependencies. */
    CLASS_PATH,
    /** A {@link ClassPath} of the locked jars and no others. */
    LOCKED_JARS,
    /** A {@link Tree} of the dependencies. */
    TREE,
    /** {@link Descriptions} of the locked jars, which are those that the manifest has brought. */
    DESCRIPTIONS
  }

  /**
   * A manifest to resolve, and how to treat it.
   *
   * @param locked the jars of the script's lock, whose versions a range or a snapshot keeps
   * @param refresh whether to ask for newer versions even if that has been done today
   */
  record Query(
      Goal goal,
      ScriptManifest manifest,
      List<Coordinates> locked,
      boolean offline,
      boolean refresh,
      Machine machine) {}

  /** The answer to a query. */
  sealed interface Result {}

  /** The jars, in class-path order. */
  record ClassPath(List<Jar> jars, List<Warning> warnings, Validity validity) implements Result {}

  /** The dependencies and theirs, as lines to print. */
  record Tree(List<String> lines) implements Result {}

  /** What their POMs say of some jars, in the order of the query. */
  record Descriptions(List<Description> jars, List<Warning> warnings) implements Result {}

  /**
   * A jar's licences, and its place in the dependency tree.
   *
   * @param needs the other jars that it depends on
   * @param dependency the index of the manifest's dependency that it is, or that brought it
   * @param isDirect whether the manifest names it, or a POM that stands for it
   */
  record Description(
      List<Licence> licences, List<Coordinates> needs, int dependency, boolean isDirect) {}

  /** A {@code <license>} of a POM or its parents. A part that it lacks is empty. */
  record Licence(String name, String url) {}

  /**
   * Why the dependency with an index could not be resolved. The BOMs are counted after the
   * dependencies. For {@link Goal#LOCKED_JARS} it is the index of a locked jar.
   */
  final class UnresolvedException extends Exception {
    private static final long serialVersionUID = 1;

    final int index;

    public UnresolvedException(int index, String message) {
      super(message);
      this.index = index;
    }

    public UnresolvedException(int index, Coordinates name, String reason) {
      this(index, "can't get " + name + ": " + reason);
    }
  }

  /** A file in the local repository. Its coordinates have a type and an exact version. */
  record Jar(Coordinates coordinates, File file) {}

  /** What is wrong with the dependency that has that index, or with one that it needs. */
  record Warning(int dependency, String message) {}

  /**
   * How long a class path may be used again.
   *
   * @param complete false if a download failed that the next run should try again
   * @param files the files that it was worked out from, which must stay as they are
   * @param expiry when the remote repositories are to be asked for newer versions, in epoch millis
   */
  record Validity(boolean complete, List<FileStamp> files, long expiry) {}
}
