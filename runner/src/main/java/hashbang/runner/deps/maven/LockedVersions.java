package hashbang.runner.deps.maven;

import hashbang.runner.script.Coordinates;
import java.util.Comparator;
import java.util.List;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.impl.VersionRangeResolver;
import org.eclipse.aether.impl.VersionResolver;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.resolution.VersionResult;
import org.eclipse.aether.util.version.GenericVersionScheme;
import org.eclipse.aether.version.InvalidVersionSpecificationException;
import org.eclipse.aether.version.Version;
import org.eclipse.aether.version.VersionConstraint;
import org.eclipse.aether.version.VersionScheme;

/** Answers from a lock what a range or a snapshot stands for, before any repository is asked. */
record LockedVersions(List<Coordinates> locked) {
  private static final VersionScheme SCHEME = new GenericVersionScheme();

  /** A snapshot stays at its locked build, and {@code LATEST} or {@code RELEASE} at its version. */
  VersionResolver versionsBefore(VersionResolver repositories) {
    return (session, request) -> {
      String asked = request.getArtifact().getVersion();
      for (Artifact jar : jarsOf(request.getArtifact())) {
        if (asked.equals("LATEST")
            || asked.equals(jar.isSnapshot() ? jar.getBaseVersion() : "RELEASE")) {
          return new VersionResult(request).setVersion(jar.getVersion());
        }
      }
      return repositories.resolveVersion(session, request);
    };
  }

  /** A range is narrowed to the locked version, if it has that. */
  VersionRangeResolver rangesBefore(VersionRangeResolver repositories) {
    return (session, request) -> {
      try {
        VersionConstraint asked = SCHEME.parseVersionConstraint(request.getArtifact().getVersion());
        for (Artifact jar : jarsOf(request.getArtifact())) {
          Version version = SCHEME.parseVersion(jar.getBaseVersion());
          if (asked.getRange() != null && asked.containsVersion(version)) {
            return new VersionRangeResult(request).setVersionConstraint(asked).addVersion(version);
          }
        }
      } catch (InvalidVersionSpecificationException e) {
        // The usual resolver reports it.
      }
      return repositories.resolveVersionRange(session, request);
    };
  }

  /** The locked jars of the artifact's library. One with the same classifier comes first. */
  private List<Artifact> jarsOf(Artifact artifact) {
    return locked.stream()
        .map(ArtifactNames::artifact)
        .filter(jar -> ArtifactNames.library(jar).equals(ArtifactNames.library(artifact)))
        .sorted(Comparator.comparing(jar -> !jar.getClassifier().equals(artifact.getClassifier())))
        .toList();
  }
}
