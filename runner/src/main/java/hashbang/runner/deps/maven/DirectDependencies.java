package hashbang.runner.deps.maven;

import static java.util.Objects.requireNonNullElse;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.deps.Resolver.Query;
import hashbang.runner.deps.Resolver.UnresolvedException;
import hashbang.runner.deps.Resolver.Warning;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ManifestValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.ArtifactType;
import org.eclipse.aether.artifact.ArtifactTypeRegistry;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.artifact.DefaultArtifactType;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.util.artifact.ArtifactIdUtils;

/** The dependencies that a script names, taken as Maven takes those of a POM. */
final class DirectDependencies {
  /** The running Kawa and Hashbang provide these. */
  private static final List<Exclusion> PROVIDED =
      List.of(
          new Exclusion("hashbang", "*", "*", "*"),
          new Exclusion("com.github.arvyy", "kawa", "*", "*"));

  private record Root(int index, Artifact artifact) {}

  private final Map<String, Root> roots = new LinkedHashMap<>();
  private final List<Exclusion> exclusions = new ArrayList<>(PROVIDED);
  private final List<Warning> warnings = new ArrayList<>();

  DirectDependencies(Query query, Boms boms, ArtifactTypeRegistry types)
      throws UnresolvedException {
    warnings.addAll(boms.warnings());
    for (ManifestValue value : query.manifest().get(Manifest.Key.EXCLUSIONS)) {
      Coordinates excluded = value.coordinates();
      exclusions.add(new Exclusion(excluded.group(), excluded.artifact(), "*", "*"));
    }
    List<Coordinates> coordinates =
        query.manifest().get(Manifest.Key.DEPENDENCIES).stream()
            .map(ManifestValue::coordinates)
            .toList();
    for (int i = 0; i < coordinates.size(); i++) {
      Artifact artifact = artifactFor(coordinates.get(i), types);
      if (artifact.getVersion().isEmpty()) {
        Optional<String> version = boms.versionOf(artifact);
        if (version.isEmpty()) {
          throw new UnresolvedException(
              i,
              coordinates.get(i),
              "no BOM of the manifest gives its version; check the name, or add the version");
        }
        artifact = artifact.setVersion(version.get());
      }
      // As in Maven, the last of two takes the place of the first.
      Root earlier = roots.put(ArtifactIdUtils.toVersionlessId(artifact), new Root(i, artifact));
      if (earlier != null && !earlier.artifact().getVersion().equals(artifact.getVersion())) {
        warnings.add(
            new Warning(
                i,
                "two versions of %s are named, %s and %s; the last is used, as in Maven"
                    .formatted(
                        ArtifactNames.library(artifact),
                        earlier.artifact().getVersion(),
                        artifact.getVersion())));
      }
    }
  }

  List<Dependency> dependencies() {
    return roots.values().stream()
        .map(root -> new Dependency(root.artifact(), "compile", false, exclusions))
        .toList();
  }

  List<Warning> warnings() {
    return warnings;
  }

  /** The index of the dependency that brought {@code library} into {@code tree}, or else 0. */
  int leadingTo(String library, DependencyNode tree) {
    return tree.getChildren().stream()
        .filter(child -> holds(child, library))
        .findFirst()
        .map(child -> indexOf(ArtifactIdUtils.toVersionlessId(child.getArtifact()), tree))
        .orElse(0);
  }

  /**
   * The index of the dependency that has this versionless id, or was relocated to it; or else 0.
   */
  int indexOf(String id, DependencyNode tree) {
    Root root = roots.get(id);
    for (DependencyNode child : tree.getChildren()) {
      if (!child.getRelocations().isEmpty()
          && ArtifactIdUtils.toVersionlessId(child.getArtifact()).equals(id)) {
        root = roots.get(ArtifactIdUtils.toVersionlessId(child.getRelocations().get(0)));
      }
    }
    return root == null ? 0 : root.index();
  }

  private static boolean holds(DependencyNode node, String library) {
    return ArtifactNames.library(node.getArtifact()).equals(library)
        || node.getChildren().stream().anyMatch(child -> holds(child, library));
  }

  /** A type stands for an extension and a classifier: {@code test-jar} is {@code -tests.jar}. */
  private static Artifact artifactFor(Coordinates name, ArtifactTypeRegistry types) {
    String id = name.type().isEmpty() ? "jar" : name.type();
    ArtifactType type = requireNonNullElse(types.get(id), new DefaultArtifactType(id));
    String classifier = name.classifier().isEmpty() ? type.getClassifier() : name.classifier();
    return new DefaultArtifact(
        name.group(), name.artifact(), classifier, type.getExtension(), name.version(), type);
  }
}
