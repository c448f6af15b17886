package hashbang.runner.manifest.maven;

import hashbang.runner.manifest.Resolver.Stamp;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelProblem;
import org.eclipse.aether.AbstractRepositoryListener;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.transfer.MetadataNotFoundException;

/** Notes the files that a resolution reads or looks for, and those that it has to do without. */
final class Inputs extends AbstractRepositoryListener {
  /** A {@code maven-metadata.xml} that a repository may have, but did not hand over. */
  record UnreadVersionList(String library, RemoteRepository repository, Exception cause) {}

  private final Map<File, Stamp> stamps = new LinkedHashMap<>();
  private final Map<String, File> poms = new HashMap<>();
  private final Set<String> missingPoms = new HashSet<>();
  private final Map<String, String> invalidPoms = new HashMap<>();
  private final List<UnreadVersionList> unreadVersionLists = new ArrayList<>();
  private boolean versionsMove;

  /** The first stamp is kept, so that a change during the resolution shows in the next run. */
  synchronized void add(File file) {
    stamps.computeIfAbsent(file, Stamp::of);
  }

  @Override
  public synchronized void artifactResolved(RepositoryEvent event) {
    if (event.getFile() != null) {
      add(event.getFile());
      if (event.getArtifact().getExtension().equals("pom")) {
        poms.put(Names.of(event.getArtifact()), event.getFile());
      }
    }
  }

  @Override
  public synchronized void metadataResolved(RepositoryEvent event) {
    LocalRepositoryManager local = event.getSession().getLocalRepositoryManager();
    File folder = local.getRepository().getBasedir();
    Metadata metadata = event.getMetadata();
    if (!(event.getRepository() instanceof RemoteRepository remote)) {
      add(new File(folder, local.getPathForLocalMetadata(metadata)));
      return;
    }
    add(new File(folder, local.getPathForRemoteMetadata(metadata, remote, "")));
    versionsMove = true;
    Exception failure = event.getException();
    if (failure != null && !(failure instanceof MetadataNotFoundException)) {
      String library = metadata.getGroupId() + ":" + metadata.getArtifactId();
      unreadVersionLists.add(new UnreadVersionList(library, remote, failure));
    }
  }

  @Override
  public synchronized void artifactDescriptorMissing(RepositoryEvent event) {
    missingPoms.add(Names.of(event.getArtifact()));
  }

  @Override
  public synchronized void artifactDescriptorInvalid(RepositoryEvent event) {
    invalidPoms.put(Names.of(event.getArtifact()), firstError(event.getException()));
  }

  synchronized List<Stamp> stamps() {
    return List.copyOf(stamps.values());
  }

  /** Whether a remote repository has a say in what a snapshot or a range stands for. */
  synchronized boolean versionsMove() {
    return versionsMove;
  }

  synchronized List<UnreadVersionList> unreadVersionLists() {
    return List.copyOf(unreadVersionLists);
  }

  synchronized Optional<File> pom(Artifact artifact) {
    return Optional.ofNullable(poms.get(Names.of(artifact)));
  }

  synchronized boolean lacksPom(Artifact artifact) {
    return missingPoms.contains(Names.of(artifact));
  }

  /** "missing", or "invalid" with the reason. */
  synchronized Optional<String> pomFault(Artifact artifact) {
    return lacksPom(artifact)
        ? Optional.of("missing")
        : Optional.ofNullable(invalidPoms.get(Names.of(artifact)))
            .map(reason -> "invalid (" + reason + ")");
  }

  private static String firstError(Exception failure) {
    if (failure instanceof ModelBuildingException building) {
      for (ModelProblem problem : building.getProblems()) {
        if (problem.getSeverity() != ModelProblem.Severity.WARNING) {
          return Failures.oneLine(problem.getMessage());
        }
      }
    }
    return Failures.rootMessage(failure);
  }
}
