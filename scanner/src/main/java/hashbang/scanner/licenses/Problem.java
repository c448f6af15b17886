package hashbang.scanner.licenses;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;

/** Something wrong with a file, and the kind of work that mends it. */
public record Problem(Diagnostic diagnostic, Problem.Kind kind) {
  /** The kinds, each with what the summary says of it. */
  public enum Kind {
    ONLY_DETECTED(Severity.ERROR, "a detected licence and no tag", "add an SPDX-License-Identifier line that names it"),
    UNCLEAR_TERMS(
        Severity.ERROR,
        "no tag, and terms that need a reader",
        "read them, then add a line such as ';; SPDX-License-Identifier: LicenseRef-NAME'"),
    NO_LICENCE(
        Severity.ERROR,
        "no licence",
        "add a line such as ';; SPDX-License-Identifier: MIT', or put it in FILE.license"),
    MALFORMED(Severity.ERROR, "a malformed expression", "join ids with AND, OR and WITH"),
    UNKNOWN_ID(
        Severity.ERROR,
        "an unknown id",
        "use one from https://spdx.org/licenses/, or LicenseRef-NAME for a licence of your own"),
    NOT_ALLOWED(
        Severity.ERROR,
        "a licence that is not allowed",
        "replace the file, or add its licence to --allow"),
    CUSTOM_TERMS(
        Severity.ERROR,
        "terms of its own",
        "read them, then replace the file or leave it out with --exclude"),
    UNTAGGED_LICENCE(
        Severity.WARNING,
        "a stated licence that its tags don't name",
        "correct the tag or the text, or add a tag"),
    DEPRECATED_ID(Severity.WARNING, "a deprecated id", "use the id that replaced it"),
    NO_NOTICE(
        Severity.WARNING,
        "no copyright notice",
        "add a line such as ';; SPDX-FileCopyrightText: YEAR NAME'"),
    UNCLEAR_SOURCE(Severity.WARNING, "text that may have been misread", "see the warning for each");

    private final Severity severity;
    private final String what;
    private final String remedy;

    Kind(Severity severity, String what, String remedy) {
      this.severity = severity;
      this.what = what;
      this.remedy = remedy;
    }

    /** Whether it is an error or a warning. */
    public Severity severity() {
      return severity;
    }

    /** What a file has, in words that can follow "a file with". */
    public String what() {
      return what;
    }

    /** How to mend it. */
    public String remedy() {
      return remedy;
    }

    Problem at(String source, int line, int column, String message) {
      return new Problem(new Diagnostic(severity, source, line, column, message), this);
    }
  }
}
