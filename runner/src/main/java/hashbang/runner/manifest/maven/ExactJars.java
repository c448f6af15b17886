package hashbang.runner.manifest.maven;

import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Stamp;
import hashbang.runner.manifest.Resolver.Validity;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Finds or downloads the jars of a lock, and reads no POM. */
final class ExactJars {
  private ExactJars() {}

  static ClassPath fetch(Maven maven, List<String> coordinates) throws UnmetException {
    List<Stamp> settings = maven.inputs().stamps();
    List<Artifact> artifacts = coordinates.stream().<Artifact>map(DefaultArtifact::new).toList();
    List<Artifact> missing = artifacts.stream().filter(one -> local(maven, one).isEmpty()).toList();
    DefaultRepositorySystemSession session = maven.newSession();
    // Or each build of a snapshot would be copied to one name, which all scripts share.
    session.setConfigProperty("aether.artifactResolver.snapshotNormalization", false);
    List<ArtifactRequest> requests =
        missing.stream().map(one -> new ArtifactRequest(one, maven.repositories(), null)).toList();
    List<File> downloaded;
    try {
      downloaded =
          maven.system().resolveArtifacts(session, requests).stream()
              .map(result -> result.getArtifact().getFile())
              .toList();
    } catch (ArtifactResolutionException e) {
      int index =
          e.getResults().stream()
              .filter(result -> !result.isResolved())
              .mapToInt(result -> artifacts.indexOf(result.getRequest().getArtifact()))
              .findFirst()
              .orElse(0);
      throw new UnmetException(index, coordinates.get(index), new Failures(maven).explain(e));
    }
    List<Jar> jars = new ArrayList<>();
    for (Artifact artifact : artifacts) {
      int index = missing.indexOf(artifact);
      File file = index >= 0 ? downloaded.get(index) : local(maven, artifact).orElseThrow();
      jars.add(new Jar(artifact.toString(), file.getAbsoluteFile()));
    }
    return new ClassPath(jars, List.of(), new Validity(true, settings, Long.MAX_VALUE));
  }

  /** Maven would ask where the file came from. Here its sum decides. */
  private static Optional<File> local(Maven maven, Artifact artifact) {
    LocalRepositoryManager local = maven.session().getLocalRepositoryManager();
    return maven.repositories().stream()
        .map(remote -> local.getPathForRemoteArtifact(artifact, remote, ""))
        .map(path -> new File(local.getRepository().getBasedir(), path))
        .filter(File::isFile)
        .findFirst();
  }
}
