package hashbang.runner.manifest.maven;

import org.eclipse.aether.artifact.Artifact;

/** What messages call artifacts and URLs. */
final class Names {
  private Names() {}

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

  /** The URL of a repository in settings.xml may hold a password. */
  static String withoutCredentials(String url) {
    return url.replaceFirst("^(\\w+://)[^/]*@", "$1");
  }
}
