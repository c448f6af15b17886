package hashbang.scanner.licenses;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;

/** Something wrong with a file, and the kind of work that mends it. */
public record Problem(Diagnostic diagnostic, Problem.Kind kind) {
  /** The kinds, each with what the summary says of it. */
  public enum Kind {
    FAULTY_ANNOTATIONS(
        Severity.ERROR,
        "with annotations that can't be used",
        "mend this first, since it may license other files"),
    ONLY_DETECTED(
        Severity.ERROR,
        "with a detected licence and no tag",
        "add an SPDX-License-Identifier line that names it"),
    UNCLEAR_TERMS(
        Severity.ERROR,
        "with no tag, and terms that need a reader",
        "read them, then add a line such as ';; SPDX-License-Identifier: LicenseRef-NAME'"),
    NO_LICENCE(
        Severity.ERROR,
        "with no licence",
        "add a line such as ';; SPDX-License-Identifier: MIT', or put it in FILE.license"),
    ONLY_MISTYPED(Severity.ERROR, "with no licence but a mistyped one", "correct the tag"),
    MALFORMED(Severity.ERROR, "with a malformed expression", "join ids with AND, OR and WITH"),
    UNKNOWN_ID(
        Severity.ERROR,
        "with an unknown id",
        "use one from https://spdx.org/licenses/, or LicenseRef-NAME for a licence of your own"),
    NOT_ALLOWED(
        Severity.ERROR,
        "with a licence that is not allowed",
        "replace the file, or add its licence to --allow"),
    CUSTOM_TERMS(
        Severity.ERROR,
        "with terms of its own",
        "read them, then replace the file or leave it out with --exclude"),
    NOTICE_REQUIRED(
        Severity.ERROR,
        "with no copyright notice",
        "add a line such as ';; SPDX-FileCopyrightText: YEAR NAME'"),
    MISSING_TEXT(Severity.ERROR, "missing from LICENSES", "add the licence's text"),
    UNUSED_TEXT(Severity.ERROR, "in LICENSES that nothing uses", "delete each, or tag its files"),
    AGAINST_REUSE(Severity.ERROR, "that REUSE rejects or misses", "see the error for each"),
    UNRESOLVED_MANIFEST(
        Severity.ERROR, "with a manifest that can't be resolved", "see the error for each"),
    JAR_NOT_ALLOWED(
        Severity.ERROR,
        "with a jar whose licence is not allowed",
        "replace or exclude the jar, or add its licence to --allow"),
    JAR_LICENCE_REQUIRED(
        Severity.ERROR,
        "with a jar whose licence is unknown",
        "find it out, and give it with --assume"),
    JAR_LICENCE_UNKNOWN(
        Severity.WARNING,
        "with a jar whose licence is unknown",
        "find it out, and give it with --assume"),
    JAR_UNREAD(
        Severity.WARNING,
        "with a manifest, POM or jar that was not wholly read",
        "see the warning for each"),
    UNTAGGED_LICENCE(
        Severity.WARNING,
        "with a stated licence that its tags don't name",
        "correct the tag or the text, or add a tag"),
    MISTYPED_TAG(Severity.WARNING, "with a mistyped tag", "write it as its warning says"),
    DEPRECATED_ID(Severity.WARNING, "with a deprecated id", "use the id that replaced it"),
    NO_NOTICE(
        Severity.WARNING,
        "with no copyright notice",
        "add a line such as ';; SPDX-FileCopyrightText: YEAR NAME'"),
    OVERRIDDEN_NOTICE(
        Severity.WARNING,
        "with no notice in REUSE.toml",
        "add SPDX-FileCopyrightText to the table"),
    UNCLEAR_SOURCE(
        Severity.WARNING, "with text that may have been misread", "see the warning for each");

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

    /** Which files have it, in words that can follow "2 files". */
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

    /** A problem of this kind, with the place and the message of a diagnostic. */
    public Problem at(Diagnostic place) {
      return at(place.source(), place.line(), place.column(), place.message());
    }
  }
}
