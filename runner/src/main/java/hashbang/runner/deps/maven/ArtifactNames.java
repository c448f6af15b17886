package hashbang.runner.deps.maven;

import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.script.Coordinates;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;

/** Converts between Maven's artifacts and the names that Hashbang gives them. */
final class ArtifactNames {
  private ArtifactNames() {}

  static Artifact artifact(Coordinates name) {
    return new DefaultArtifact(
        name.group(), name.artifact(), name.classifier(), name.type(), name.version());
  }

  /** An artifact that has been resolved to a file. */
  static Jar jar(Artifact artifact) {
    Coordinates name =
        new Coordinates(
            artifact.getGroupId(),
            artifact.getArtifactId(),
            artifact.getExtension(),
            artifact.getClassifier(),
            artifact.getVersion());
    return new Jar(name, artifact.getFile().getAbsoluteFile());
  }

  /** {@code group:artifact}. */
  static String library(Artifact artifact) {
    return artifact.getGroupId() + ":" + artifact.getArtifactId();
  }

  /** {@code group:artifact:version}, which a POM shares with all the files that it describes. */
  static String of(Artifact artifact) {
    return library(artifact) + ":" + artifact.getBaseVersion();
  }

  /** The shortest coordinates that a manifest could give for it. */
  static String inManifest(Artifact artifact) {
    return artifact.getExtension().equals("jar") && artifact.getClassifier().isEmpty()
        ? of(artifact)
        : artifact.setVersion(artifact.getBaseVersion()).toString();
  }

  /** Hides the password that the URL of a repository in settings.xml may hold. */
  static String withoutCredentials(String url) {
    return url.replaceFirst("^(\\w+://)[^/]*@", "$1");
  }
}
