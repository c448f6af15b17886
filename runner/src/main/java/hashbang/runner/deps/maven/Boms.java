package hashbang.runner.deps.maven;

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
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.util.artifact.ArtifactIdUtils;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;

/** The versions that a script's BOMs manage. As in Maven, the first BOM to name one wins. */
final class Boms {
  private final Map<String, Dependency> managed = new LinkedHashMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  Boms(MavenSession maven, Query query) throws UnresolvedException {
    int index = query.manifest().get(Manifest.Key.DEPENDENCIES).size();
    for (ManifestValue value : query.manifest().get(Manifest.Key.BOMS)) {
      Coordinates bom = value.coordinates();
      List<Dependency> listed = read(maven, bom, index);
      if (listed.isEmpty()) {
        warnings.add(new Warning(index, bom + " manages no versions, so it is not a BOM"));
      }
      for (Dependency one : listed) {
        managed.putIfAbsent(ArtifactIdUtils.toVersionlessId(one.getArtifact()), one);
      }
      index++;
    }
  }

  List<Dependency> managed() {
    return List.copyOf(managed.values());
  }

  Optional<String> versionOf(Artifact artifact) {
    return Optional.ofNullable(managed.get(ArtifactIdUtils.toVersionlessId(artifact)))
        .map(dependency -> dependency.getArtifact().getVersion())
        .filter(version -> !version.isEmpty());
  }

  List<Warning> warnings() {
    return warnings;
  }

  private static List<Dependency> read(MavenSession maven, Coordinates bom, int index)
      throws UnresolvedException {
    // A library's missing POM is only a warning, but a BOM is nothing without its POM.
    DefaultRepositorySystemSession strict = maven.newSession();
    strict.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false));
    Artifact pom = new DefaultArtifact(bom.group(), bom.artifact(), "pom", bom.version());
    try {
      return maven
          .system()
          .readArtifactDescriptor(
              strict, new ArtifactDescriptorRequest(pom, maven.repositories(), null))
          .getManagedDependencies();
    } catch (ArtifactDescriptorException e) {
      String reason =
          maven
              .inputs()
              .pomFault(pom)
              .filter(fault -> !maven.inputs().lacksPom(pom))
              .map(fault -> "its POM is " + fault)
              .orElseGet(() -> new FailureExplainer(maven).explain(e));
      throw new UnresolvedException(index, bom, reason);
    }
  }
}
