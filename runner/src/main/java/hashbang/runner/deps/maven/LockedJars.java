package hashbang.runner.deps.maven;

import hashbang.runner.deps.Resolver.ClassPath;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.deps.Resolver.UnresolvedException;
import hashbang.runner.deps.Resolver.Validity;
import hashbang.runner.host.FileStamp;
import hashbang.runner.script.Coordinates;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Finds or downloads the jars of a lock, and reads no POM. */
final class LockedJars {
  private LockedJars() {}

  static ClassPath fetch(MavenSession maven, List<Coordinates> coordinates)
      throws UnresolvedException {
    List<FileStamp> stamps = new ArrayList<>(maven.inputs().stamps());
    List<Artifact> artifacts = coordinates.stream().map(ArtifactNames::artifact).toList();
    List<Artifact> missing = artifacts.stream().filter(one -> local(maven, one).isEmpty()).toList();
    List<ArtifactRequest> requests =
        missing.stream().map(one -> new ArtifactRequest(one, maven.repositories(), null)).toList();
    List<File> downloaded;
    try {
      downloaded =
          maven.system().resolveArtifacts(maven.session(), requests).stream()
              .map(result -> result.getArtifact().getFile())
              .toList();
    } catch (ArtifactResolutionException e) {
      int index =
          e.getResults().stream()
              .filter(result -> !result.isResolved())
              .mapToInt(result -> artifacts.indexOf(result.getRequest().getArtifact()))
              .findFirst()
              .orElse(0);
      throw new UnresolvedException(
          index, coordinates.get(index), new FailureExplainer(maven).explain(e));
    }
    List<Jar> jars = new ArrayList<>();
    for (Artifact artifact : artifacts) {
      int index = missing.indexOf(artifact);
      File file = index >= 0 ? downloaded.get(index) : local(maven, artifact).orElseThrow();
      jars.add(ArtifactNames.jar(artifact.setFile(file)));
      stamps.add(FileStamp.settled(file));
    }
    return new ClassPath(jars, List.of(), new Validity(true, stamps, Long.MAX_VALUE));
  }

  /** Maven would also check which repository the file came from. The lock's sum is enough. */
  private static Optional<File> local(MavenSession maven, Artifact artifact) {
    LocalRepositoryManager local = maven.session().getLocalRepositoryManager();
    return maven.repositories().stream()
        .map(remote -> local.getPathForRemoteArtifact(artifact, remote, ""))
        .map(path -> new File(local.getRepository().getBasedir(), path))
        .filter(File::isFile)
        .findFirst();
  }
}
