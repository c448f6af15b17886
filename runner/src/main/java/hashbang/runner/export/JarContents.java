package hashbang.runner.export;

import hashbang.runner.export.start.ModuleResources;
import hashbang.runner.host.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Merges the libraries of a class path into the entries of one jar. The earlier one wins. */
final class JarContents {
  private static final String LICENCES = "META-INF/licenses/";

  private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/(\\d{1,4})/(.+)");

  /** Manifests and indexes, which describe the original jar and are invalid after merging. */
  private static final Pattern DROPPED =
      Pattern.compile(
          "(?i)META-INF/(MANIFEST\\.MF|INDEX\\.LIST)|(META-INF/versions/\\d+/)?module-info\\.class");

  /** The files of a signed jar's signature, which is invalid after merging too. */
  private static final Pattern SIGNATURE =
      Pattern.compile("(?i)META-INF/(SIG-[^/]*|[^/]*\\.(SF|RSA|DSA|EC))");

  /**
   * Names that may be those of licences or notices. These files are copied to {@link #LICENCES}.
   */
  private static final Pattern MAYBE_LICENCE =
      Pattern.compile(
          "(?i)(?!.*\\.class$)(META-INF/(licen[cs]es?|legal)/.*"
              + "|(?!META-INF/services/)(.*/)?([^/]*[-_.])?"
              + "((un)?licen[cs]es?|notices?|copying|copyright|third-?party)([-_.\\d][^/]*)?"
              + "|(META-INF/)?(about\\.html|DEPENDENCIES(\\.txt)?|AL2\\.0|LGPL2\\.1))");

  /** The conventional names for those. A file with any other name may be data for the program. */
  private static final Pattern LICENCE =
      Pattern.compile(
          "(.*/)?((LICEN[CS]E|NOTICE|COPYING|DEPENDENCIES|licen[cs]e|notice)(\\.(txt|md))?"
              + "|about\\.html|AL2\\.0|LGPL2\\.1)");

  /** Files that only tools read, so that no warning is needed when a second copy is dropped. */
  private static final Pattern FOR_TOOLS =
      Pattern.compile(
          "(?i)(META-INF/(maven|native-image|proguard|sbom)|OSGI-(INF|OPT))/.*"
              + "|(.*/)?(README|CHANGES|CHANGELOG|AUTHORS)[^/]*|.*\\.(class|java)|(.*/)?package\\.html");

  private static final List<Attributes.Name> OF_PACKAGES =
      List.of(
          Attributes.Name.IMPLEMENTATION_TITLE,
          Attributes.Name.IMPLEMENTATION_VENDOR,
          Attributes.Name.IMPLEMENTATION_VERSION,
          Attributes.Name.SPECIFICATION_TITLE,
          Attributes.Name.SPECIFICATION_VENDOR,
          Attributes.Name.SPECIFICATION_VERSION);

  final SortedMap<String, EntryContent> entries = new TreeMap<>();
  final Manifest manifest = new Manifest();

  /** For each file, the first Java version for which an earlier library has it; 0 is all. */
  private final Map<String, Integer> takenFrom = new HashMap<>();

  private final Map<String, String> owners = new HashMap<>();
  private final Set<String> labels = new HashSet<>();
  private final Set<String> packages = new HashSet<>();
  private final Messages messages;

  JarContents(Messages messages) {
    this.messages = messages;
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

  /** Adds the libraries, which are in class-path order. */
  void addAll(Collection<OpenLibrary> libraries) throws IOException {
    boolean isMultiRelease =
        libraries.stream()
            .filter(OpenLibrary::isMultiRelease)
            .flatMap(library -> library.entries.keySet().stream())
            .anyMatch(
                name -> VERSIONED.matcher(name).matches() && !DROPPED.matcher(name).matches());
    if (isMultiRelease) {
      manifest.getMainAttributes().put(Attributes.Name.MULTI_RELEASE, "true");
    }
    for (OpenLibrary library : libraries) {
      add(library, isMultiRelease);
      library.folders.forEach(name -> entries.put(name, () -> new byte[0]));
    }
  }

  private void add(OpenLibrary library, boolean intoMultiRelease) throws IOException {
    String label = freeLabel(library.label());
    library.addedTexts.forEach((id, text) -> add(LICENCES + label + "/" + id + ".txt", text));
    Map<String, Integer> offered = new HashMap<>();
    SortedMap<String, List<String>> lostTo = new TreeMap<>();
    boolean isSigned =
        library.entries.keySet().stream().anyMatch(name -> name.matches("(?i)META-INF/[^/]*\\.SF"));
    List<String> wouldBeActive = new ArrayList<>();
    for (Map.Entry<String, EntryContent> entry : library.entries.entrySet()) {
      String name = entry.getKey();
      boolean isLicence = LICENCE.matcher(name).matches();
      if (isLicence || MAYBE_LICENCE.matcher(name).matches()) {
        entries.put(LICENCES + label + "/" + name, entry.getValue());
      }
      // In its old place, one library's META-INF/LICENSE would seem to be the whole jar's.
      if ((isLicence && name.matches("META-INF/[^/]*"))
          || DROPPED.matcher(name).matches()
          || (isSigned && SIGNATURE.matcher(name).matches())) {
        continue;
      }
      Matcher versioned = VERSIONED.matcher(name);
      boolean isVersioned = intoMultiRelease && versioned.matches();
      String plain = isVersioned ? versioned.group(2) : name;
      int version = isVersioned ? Integer.parseInt(versioned.group(1)) : 0;
      if (isVersioned && !library.isMultiRelease()) {
        wouldBeActive.add(name);
      } else if (version < takenFrom.getOrDefault(plain, Integer.MAX_VALUE)
          && !entries.containsKey(name)) {
        entries.put(name, entry.getValue());
        owners.put(name, label);
        offered.merge(plain, version, Math::min);
        describePackage(library, plain);
      } else if (!isVersioned && !isLicence && !reconcile(name, entry.getValue())) {
        String owner = owners.getOrDefault(name, "the program");
        lostTo.computeIfAbsent(owner, any -> new ArrayList<>()).add(name);
      }
    }
    takenFrom.putAll(offered);
    lostTo.forEach(
        (owner, names) ->
            messages.warn(
                "%s and %s differ in %s; the jar has only what is in %1$s"
                    .formatted(owner, label, firstOf(names))));
    if (!wouldBeActive.isEmpty()) {
      messages.warn(
          ("the jar lacks %s of %s: that library is not multi-release, but the exported jar is,"
                  + " so Java would start to use such files")
              .formatted(firstOf(wouldBeActive), label));
    }
  }

  /** For {@code resource-url}, keeps the files of a {@code folder} whose names were taken. */
  void keepDisplaced(OpenLibrary folder, String path) {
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

  /** Copies a package's title, vendor and version, which a library may ask its package for. */
  private void describePackage(OpenLibrary library, String name) {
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

  /** Merges or drops a second file of one name. Returns false if a program may need it. */
  private boolean reconcile(String name, EntryContent later) throws IOException {
    EntryContent earlier = entries.get(name);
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

  private static String firstOf(List<String> names) {
    return names.get(0) + (names.size() == 1 ? "" : " and " + (names.size() - 1) + " more");
  }
}
