package hashbang.runner.manifest.maven;

import hashbang.runner.manifest.Resolver.Query;
import hashbang.runner.manifest.Resolver.Warning;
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

/** What a script's BOMs manage. As in Maven, the first to name an artifact has its way. */
final class Boms {
  private final Map<String, Dependency> managed = new LinkedHashMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  Boms(Maven maven, Query query) throws UnmetException {
    int index = query.dependencies().size();
    for (String bom : query.boms()) {
      List<Dependency> listed = read(maven, bom, index);
      if (listed.isEmpty()) {
        warnings.add(new Warning(index, bom + " manages no versions, so it is no BOM"));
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

  private static List<Dependency> read(Maven maven, String bom, int index) throws UnmetException {
    // A library can do without its POM, but a BOM is nothing else.
    DefaultRepositorySystemSession strict = maven.newSession();
    strict.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false));
    String[] parts = bom.split(":", -1);
    Artifact pom = new DefaultArtifact(parts[0], parts[1], "pom", parts[2]);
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
              .orElseGet(() -> new Failures(maven).explain(e));
      throw new UnmetException(index, bom, reason);
    }
  }
}
