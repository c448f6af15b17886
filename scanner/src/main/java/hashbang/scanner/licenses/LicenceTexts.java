package hashbang.scanner.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.reuse.LicenceFile;
import hashbang.scanner.reuse.Root;
import hashbang.scanner.spdx.SpdxIds;
import hashbang.scanner.spdx.SpdxTexts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Holds a project's {@code LICENSES} folder against the licences that its files use. */
public final class LicenceTexts {
  private final Root root;
  private final Path folder;

  /** Each id as it was written, with its {@code +} if it has one, and the first file to use it. */
  private final Map<String, String> used = new TreeMap<>();

  private LicenceTexts(Root root) {
    this.root = root;
    this.folder = LicenceFile.folderOf(root);
  }

  static LicenceTexts of(Root root, List<FileReport> files, Policy policy) {
    LicenceTexts texts = new LicenceTexts(root);
    for (FileReport file : files) {
      file.licences().forEach(licence -> texts.use(file, licence.tree()));
      if (policy.acceptsDetected()) {
        file.detectedTrees().forEach(tree -> texts.use(file, tree));
      }
    }
    return texts;
  }

  /** Counts {@code expression} as used, if {@code file} is in this project. */
  public void use(FileReport file, LicenseExpression expression) {
    if (!file.source().root().equals(Optional.of(root.path()))) {
      return;
    }
    for (LicenseExpression leaf : Leaves.of(expression).toList()) {
      License license = Leaves.licenseOf(leaf);
      used.putIfAbsent(license.id() + (license.orLater() ? "+" : ""), file.path());
      if (leaf instanceof LicenseExpression.With with) {
        used.putIfAbsent(with.exception(), file.path());
      }
    }
  }

  /** The missing files that the bundled list can supply, each with its text. */
  public Map<Path, String> missingTexts() throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    for (String id : missing(LicenceFile.allIn(root)).keySet()) {
      if (whyNotSupplied(id).isEmpty()) {
        SpdxTexts.of(id).ifPresent(text -> texts.put(pathOf(id), new String(text, UTF_8)));
      }
    }
    return texts;
  }

  /** What is wrong. Only if the project was scanned whole can a text be called unused. */
  List<Problem> check(boolean wasScannedWhole) {
    List<LicenceFile> files;
    try {
      files = LicenceFile.allIn(root);
    } catch (IOException e) {
      return List.of(at(Kind.AGAINST_REUSE, folder, "can't list all of it: " + e.getMessage()));
    }
    List<Problem> problems = new ArrayList<>();
    Map<String, Path> seen = new HashMap<>();
    for (LicenceFile file : files) {
      String id = file.id();
      Path twin = seen.putIfAbsent(id, file.path());
      Optional<String> fault =
          twin == null ? faultIn(file) : Optional.of(twin + " is the text of " + id + " already");
      fault.ifPresent(message -> problems.add(at(Kind.AGAINST_REUSE, file.path(), message)));
      if (wasScannedWhole && !used.containsKey(id) && !used.containsKey(id + "+")) {
        problems.add(at(Kind.UNUSED_TEXT, file.path(), "unused: no file is under " + id));
      }
    }
    missing(files)
        .forEach(
            (id, user) -> {
              Optional<String> advice = whyNotSupplied(id);
              Kind kind = advice.isEmpty() ? Kind.MISSING_TEXT : Kind.AGAINST_REUSE;
              String message = "missing: " + user + " is under " + id;
              problems.add(at(kind, pathOf(id), message + advice.map(a -> "; " + a).orElse("")));
            });
    return problems;
  }

  /** The text of X serves for X+ too. */
  private Map<String, String> missing(List<LicenceFile> files) {
    Set<String> present = files.stream().map(LicenceFile::id).collect(Collectors.toSet());
    Map<String, String> missing = new TreeMap<>();
    used.forEach(
        (id, user) -> {
          String bare = id.replace("+", "");
          if (!present.contains(id) && !present.contains(bare)) {
            missing.putIfAbsent(bare, user);
          }
        });
    return missing;
  }

  private static Optional<String> faultIn(LicenceFile file) {
    Optional<SpdxIds.Id> listed = file.listed();
    if (listed.isEmpty() && file.id().contains("Unknown")) {
      return Optional.of("bad name: REUSE refuses an id that says 'Unknown'");
    } else if (listed.isEmpty()) {
      return LicenceFile.isReference(file.id())
          ? Optional.empty()
          : Optional.of("bad name: it must be an SPDX id or LicenseRef-NAME, and an extension");
    } else if (listed.get().deprecated()) {
      return Optional.of(
          "deprecated: use the id that replaced " + file.id() + ", here and in tags");
    }
    return file.hasExtension()
        ? Optional.empty()
        : Optional.of("no extension: rename it to " + file.id() + ".txt");
  }

  /** What the user must do, if adding the listed text under this id would not satisfy REUSE. */
  private static Optional<String> whyNotSupplied(String id) {
    Optional<SpdxIds.Id> listed = LicenceFile.lookUp(id);
    if (listed.isEmpty()) {
      return Optional.of(
          LicenceFile.isReference(id)
              ? "put its terms in this file"
              : "REUSE takes only listed ids and LicenseRef-NAME");
    } else if (listed.get().deprecated()) {
      return Optional.of("use the id that replaced it");
    }
    String name = listed.get().name();
    return name.equals(id) ? Optional.empty() : Optional.of("REUSE needs it spelled " + name);
  }

  private Path pathOf(String id) {
    return folder.resolve(id + ".txt");
  }

  private static Problem at(Kind kind, Path path, String message) {
    return kind.at(path.toString(), 1, 1, message);
  }
}
