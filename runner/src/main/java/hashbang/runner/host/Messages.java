package hashbang.runner.host;

import hashbang.reader.Diagnostic;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports to the user, one line at a time. Control characters in a line are escaped. */
public final class Messages {
  private final Consumer<String> lines;
  private final @Nullable Consumer<Diagnostic> problems;
  private final Set<String> reportedOnce = new HashSet<>();

  public Messages(Consumer<String> lines) {
    this(lines, null);
  }

  /** Passes the problems at places in files to {@code problems}, and not to {@code lines}. */
  public Messages(Consumer<String> lines, @Nullable Consumer<Diagnostic> problems) {
    this.lines = lines;
    this.problems = problems;
  }

  /** Reports a problem at a place in a file. */
  public void report(Diagnostic problem) {
    if (problems == null) {
      lines.accept(problem.toString());
    } else {
      problems.accept(problem);
    }
  }

  /** Reports a problem unless this method has already reported its message, at any place. */
  public synchronized void reportOnce(Diagnostic problem) {
    if (reportedOnce.add(problem.message())) {
      report(problem);
    }
  }

  /** Says something that belongs to no place in a file. */
  public void say(String text) {
    lines.accept(Diagnostic.printable("hashbang: " + text));
  }

  /** Gives a warning that belongs to no place in a file. */
  public void warn(String text) {
    say("warning: " + text);
  }

  /** Why a file could not be used. For these causes, Java's message is only the file's name. */
  public static String causeOf(Exception failure) {
    if (failure instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    } else if (failure instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    return String.valueOf(failure.getMessage());
  }
}
