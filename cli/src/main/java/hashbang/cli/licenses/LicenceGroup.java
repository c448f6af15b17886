package hashbang.cli.licenses;

import hashbang.cli.sbom.Library;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.NearestLicences;
import hashbang.scanner.licenses.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The paths of the files, or the names of the jars, that state the same thing in the same way. */
record LicenceGroup(String heading, List<String> paths) {
  /**
   * Groups files by their tags, and those with none by their prose. A file that states two things
   * is in two groups.
   */
  static List<LicenceGroup> of(List<FileReport> files) {
    Section tagged = new Section();
    Section detected = new Section();
    Section indefinite = new Section();
    Section silent = new Section();
    NearestLicences nearest = new NearestLicences();
    for (FileReport file : files) {
      if (file.tagged()) {
        file.licences().forEach(licence -> tagged.add(licence.text(), file.path()));
      } else if (file.problems().stream()
          .anyMatch(each -> each.kind() == Problem.Kind.ONLY_MISTYPED)) {
        indefinite.add("a mistyped tag", file.path());
      } else if (file.detected().isEmpty()) {
        silent.add(
            "nothing stated"
                + nearest.describe(file.source()).map(hint -> " (" + hint + ")").orElse(""),
            file.path());
      } else {
        for (Detection detection : file.detected()) {
          if (detection.expression().isPresent()) {
            detected.add(detection.describe() + " (detected)", file.path());
          } else {
            indefinite.add(detection.describe(), file.path());
          }
        }
      }
    }
    return groupsOf(List.of(tagged, detected, indefinite, silent));
  }

  /** Groups jars by their licences, with the unknown ones last. */
  static List<LicenceGroup> ofJars(Collection<Library> jars) {
    Section known = new Section();
    Section unknown = new Section();
    for (Library jar : jars) {
      String heading =
          jar.licence()
              .map(it -> it.expression() + (it.from().equals("assumed") ? " (assumed)" : ""))
              .orElse("an unknown licence");
      (jar.licence().isPresent() ? known : unknown).add(heading, jar.name());
    }
    return groupsOf(List.of(known, unknown));
  }

  private static List<LicenceGroup> groupsOf(List<Section> sections) {
    List<LicenceGroup> groups = new ArrayList<>();
    for (Section section : sections) {
      section.byHeading.forEach(
          (heading, paths) -> groups.add(new LicenceGroup(heading, List.copyOf(paths))));
    }
    return groups;
  }

  private static final class Section {
    final Map<String, Set<String>> byHeading = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    void add(String heading, String path) {
      byHeading.computeIfAbsent(heading, key -> new LinkedHashSet<>()).add(path);
    }
  }
}
