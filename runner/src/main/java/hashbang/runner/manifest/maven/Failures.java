package hashbang.runner.manifest.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.RepositoryOfflineException;

/** Turns the resolver's chain of exceptions into one sentence about one dependency. */
final class Failures {
  private Failures() {}

  /** The index of the script's dependency that led to the failure. */
  static int culprit(DependencyResolutionException failure, List<Dependency> roots) {
    // While POMs are being read there is no tree yet, only a message with the path to the bad one.
    String path =
        find(failure, DependencyCollectionException.class).map(Throwable::getMessage).orElse("");
    DependencyNode tree = failure.getResult().getRoot();
    Optional<Artifact> missing =
        failedArtifact(failure).map(result -> result.getRequest().getArtifact());
    for (int i = 0; i < roots.size(); i++) {
      Artifact root = roots.get(i).getArtifact();
      boolean leadsThere =
          path.isEmpty()
              ? tree != null
                  && missing.isPresent()
                  && tree.getChildren().stream()
                      .anyMatch(
                          child ->
                              name(child.getArtifact()).equals(name(root))
                                  && holds(child, missing.get()))
              : path.contains(" at " + name(root));
      if (leadsThere) {
        return i;
      }
    }
    return 0;
  }

  static String explain(DependencyResolutionException failure) {
    Optional<ArtifactResult> failed = failedArtifact(failure);
    if (failed.isEmpty()) {
      return rootMessage(failure);
    }
    Artifact artifact = failed.get().getRequest().getArtifact();
    String name = name(artifact) + artifact.getVersion();
    List<String> searched = new ArrayList<>();
    for (Exception attempt : failed.get().getExceptions()) {
      String where =
          attempt instanceof ArtifactTransferException transfer && transfer.getRepository() != null
              ? transfer.getRepository().getUrl()
              : "the local repository";
      if (find(attempt, ChecksumFailureException.class).isPresent()) {
        return "the checksum of "
            + name
            + " from "
            + where
            + " is wrong or missing, so it was not used ("
            + rootMessage(attempt)
            + "); tell the repository's owner";
      } else if (find(attempt, RepositoryOfflineException.class).isPresent()) {
        return name + " is not in the local repository; run once without --offline";
      } else if (!(attempt instanceof ArtifactNotFoundException)) {
        return "can't reach "
            + where
            + " ("
            + rootMessage(attempt)
            + "); check the URL and the network";
      }
      searched.add(where);
    }
    return name
        + " was not found in "
        + String.join(" or ", searched)
        + "; check the coordinates, or add a repositories: line";
  }

  static String rootMessage(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.toString())
        .strip()
        .replaceAll("\\s+", " ");
  }

  private static Optional<ArtifactResult> failedArtifact(Throwable failure) {
    return find(failure, ArtifactResolutionException.class)
        .flatMap(e -> e.getResults().stream().filter(result -> !result.isResolved()).findFirst());
  }

  private static boolean holds(DependencyNode node, Artifact wanted) {
    return name(node.getArtifact()).equals(name(wanted))
        || node.getChildren().stream().anyMatch(child -> holds(child, wanted));
  }

  private static String name(Artifact artifact) {
    return artifact.getGroupId() + ":" + artifact.getArtifactId() + ":";
  }

  private static <T> Optional<T> find(Throwable failure, Class<T> type) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return Optional.of(type.cast(cause));
      }
    }
    return Optional.empty();
  }
}
