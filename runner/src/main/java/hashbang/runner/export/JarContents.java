package hashbang.runner.export;

import hashbang.runner.export.start.ModuleResources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes one jar's entries of a class path, in which the earlier library wins. */
final class JarContents {
  private static final String LICENCES = "META-INF/licenses/";

  private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/(\\d{1,4})/(.+)");

  /** What speaks of one jar as a whole, and would be false of this one. */
  private static final Pattern DROPPED =
      Pattern.compile(
          "(?i)META-INF/(MANIFEST\\.MF|INDEX\\.LIST|SIG-[^/]*|[^/]*\\.(SF|RSA|DSA|EC))"
              + "|(META-INF/versions/\\d+/)?module-info\\.class");

  private static final Pattern LICENCE =
      Pattern.compile(
          "(?i)(?!.*\\.class$)(META-INF/(licen[cs]es?|legal)/.*"
              + "|(?!META-INF/services/)(.*/)?([^/]*[-_.])?"
              + "((un)?licen[cs]es?|notices?|copying|copyright|third-?party)([-_.\\d][^/]*)?"
              + "|(META-INF/)?(about\\.html|DEPENDENCIES(\\.txt)?|AL2\\.0|LGPL2\\.1))");

  /** What only tools read, so that a program can't miss a second copy. */
  private static final Pattern FOR_TOOLS =
      Pattern.compile(
          "(?i)(META-INF/(maven|native-image|proguard)|OSGI-(INF|OPT))/.*"
              + "|(.*/)?(README|CHANGES|CHANGELOG|AUTHORS)[^/]*|.*\\.(class|java)|(.*/)?package\\.html");

  private static final List<Attributes.Name> OF_PACKAGES =
      List.of(
          Attributes.Name.IMPLEMENTATION_TITLE,
          Attributes.Name.IMPLEMENTATION_VENDOR,
          Attributes.Name.IMPLEMENTATION_VERSION,
          Attributes.Name.SPECIFICATION_TITLE,
          Attributes.Name.SPECIFICATION_VENDOR,
          Attributes.Name.SPECIFICATION_VERSION);

  final SortedMap<String, Content> entries = new TreeMap<>();
  final Manifest manifest = new Manifest();

  /** For each file, the first Java version for which an earlier library has it; 0 is all. */
  private final Map<String, Integer> takenFrom = new HashMap<>();

  private final Map<String, String> owners = new HashMap<>();
  private final Set<String> labels = new HashSet<>();
  private final Set<String> packages = new HashSet<>();
  private final Consumer<String> warnings;

  JarContents(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Adds a file of the program's own, which must come before the libraries. */
  void add(String name, byte[] content) {
    entries.put(name, () -> content);
    takenFrom.put(name, 0);
    owners.put(name, "the program");
  }

  /** Adds the licence of a library that has no file for it. */
  void addLicence(String label, byte[] text) {
    add(LICENCES + freeLabel(label) + "/LICENSE", text);
  }

  void add(Library library) throws IOException {
    String label = freeLabel(library.label());
    Map<String, Integer> offered = new HashMap<>();
    SortedMap<String, List<String>> lostTo = new TreeMap<>();
    for (Map.Entry<String, Content> entry : library.entries.entrySet()) {
      String name = entry.getKey();
      Matcher versioned = VERSIONED.matcher(name);
      boolean isVersioned = versioned.matches();
      boolean isLicence = LICENCE.matcher(name).matches();
      if (isLicence) {
        entries.put(LICENCES + label + "/" + name, entry.getValue());
      }
      // At its old place, one library's META-INF/LICENSE would pass for the whole jar's.
      boolean hasMoved = isLicence && name.matches("META-INF/[^/]*");
      if (hasMoved
          || DROPPED.matcher(name).matches()
          || (isVersioned && !library.isMultiRelease())) {
        continue;
      }
      String plain = isVersioned ? versioned.group(2) : name;
      int version = isVersioned ? Integer.parseInt(versioned.group(1)) : 0;
      if (version < takenFrom.getOrDefault(plain, Integer.MAX_VALUE)
          && !entries.containsKey(name)) {
        entries.put(name, entry.getValue());
        owners.put(name, label);
        offered.merge(plain, version, Math::min);
        describe(library, plain, isVersioned);
      } else if (!isVersioned && !isLicence && !reconcile(name, entry.getValue())) {
        String owner = owners.getOrDefault(name, "the program");
        lostTo.computeIfAbsent(owner, any -> new ArrayList<>()).add(name);
      }
    }
    takenFrom.putAll(offered);
    lostTo.forEach((owner, names) -> warnOfLoss(label, owner, names));
  }

  /** Keeps the files of an added {@code folder} that lost their names, for {@code resource-url}. */
  void keepDisplaced(Library folder, String path) {
    folder.entries.forEach(
        (name, content) -> {
          if (!content.equals(entries.get(name)) && !DROPPED.matcher(name).matches()) {
            entries.put(ModuleResources.DISPLACED + path + name, content);
          }
        });
  }

  /** Whether the file is there for some version of Java. */
  boolean has(String name) {
    return takenFrom.containsKey(name);
  }

  private String freeLabel(String wanted) {
    String label = wanted;
    for (int i = 2; !labels.add(label.toLowerCase(Locale.ROOT)); i++) {
      label = wanted + "~" + i;
    }
    return label;
  }

  /** Libraries ask their packages for their own versions, which come from the manifest. */
  private void describe(Library library, String name, boolean isVersioned) {
    if (isVersioned) {
      manifest.getMainAttributes().put(Attributes.Name.MULTI_RELEASE, "true");
    }
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    if (name.endsWith(".class") && !folder.isEmpty() && packages.add(folder)) {
      for (Attributes.Name attribute : OF_PACKAGES) {
        String value = library.attribute(folder, attribute);
        if (value != null) {
          manifest
              .getEntries()
              .computeIfAbsent(folder, any -> new Attributes())
              .put(attribute, value);
        }
      }
    }
  }

  /** Deals with a second file of one name, and returns false if a program could miss it. */
  private boolean reconcile(String name, Content later) throws IOException {
    Content earlier = entries.get(name);
    if (earlier == null || FOR_TOOLS.matcher(name).matches()) {
      return true;
    }
    byte[] first = earlier.read();
    byte[] second = later.read();
    if (Arrays.equals(first, second)) {
      return true;
    }
    Optional<byte[]> merged = MergedFiles.merge(name, first, second);
    merged.ifPresent(both -> entries.put(name, () -> both));
    return merged.isPresent();
  }

  private void warnOfLoss(String loser, String owner, List<String> names) {
    String more = names.size() == 1 ? "" : " and " + (names.size() - 1) + " more";
    warnings.accept(
        "%s and %s differ in %s%s; the jar has only what is in %1$s"
            .formatted(owner, loser, names.get(0), more));
  }
}
