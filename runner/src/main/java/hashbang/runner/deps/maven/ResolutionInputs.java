package hashbang.runner.deps.maven;

import hashbang.runner.host.FileStamp;
import java.io.File;
import java.time.LocalDate;
import java.time.ZoneId;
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
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.transfer.MetadataNotFoundException;

/** Notes the files that a resolution reads or looks for, and those that it can't get. */
final class ResolutionInputs extends AbstractRepositoryListener {
  /** A {@code maven-metadata.xml} that a repository may have, but failed to send. */
  record UnreadVersionList(String library, RemoteRepository repository, Exception cause) {}

  private final Map<File, FileStamp> stamps = new LinkedHashMap<>();
  private final Map<String, File> poms = new HashMap<>();
  private final Set<String> missingPoms = new HashSet<>();
  private final Map<String, String> invalidPoms = new HashMap<>();
  private final List<UnreadVersionList> unreadVersionLists = new ArrayList<>();
  private long nextCheck = Long.MAX_VALUE;

  /** The first stamp is kept, so that a change during the resolution shows in the next run. */
  synchronized void add(File file) {
    stamps.computeIfAbsent(file, FileStamp::of);
  }

  @Override
  public synchronized void artifactResolved(RepositoryEvent event) {
    if (event.getFile() != null) {
      add(event.getFile());
      if (event.getArtifact().getExtension().equals("pom")) {
        poms.put(ArtifactNames.of(event.getArtifact()), event.getFile());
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
    File list = new File(folder, local.getPathForRemoteMetadata(metadata, remote, ""));
    add(list);
    long checked = new File(list.getParent(), "resolver-status.properties").lastModified();
    for (boolean snapshots : List.of(false, true)) {
      RepositoryPolicy policy = remote.getPolicy(snapshots);
      if (policy.isEnabled()
          && metadata.getNature()
              != (snapshots ? Metadata.Nature.RELEASE : Metadata.Nature.SNAPSHOT)) {
        nextCheck = Math.min(nextCheck, checkAfter(checked, policy.getUpdatePolicy()));
      }
    }
    Exception failure = event.getException();
    if (failure != null && !(failure instanceof MetadataNotFoundException)) {
      String library = metadata.getGroupId() + ":" + metadata.getArtifactId();
      unreadVersionLists.add(new UnreadVersionList(library, remote, failure));
    }
  }

  @Override
  public synchronized void artifactDescriptorMissing(RepositoryEvent event) {
    missingPoms.add(ArtifactNames.of(event.getArtifact()));
  }

  @Override
  public synchronized void artifactDescriptorInvalid(RepositoryEvent event) {
    invalidPoms.put(ArtifactNames.of(event.getArtifact()), firstError(event.getException()));
  }

  synchronized List<FileStamp> stamps() {
    return List.copyOf(stamps.values());
  }

  /** When a remote repository is next to be asked what a snapshot or a range stands for. */
  synchronized long nextCheck() {
    return nextCheck;
  }

  synchronized List<UnreadVersionList> unreadVersionLists() {
    return List.copyOf(unreadVersionLists);
  }

  synchronized Optional<File> pom(Artifact artifact) {
    return Optional.ofNullable(poms.get(ArtifactNames.of(artifact)));
  }

  synchronized boolean lacksPom(Artifact artifact) {
    return missingPoms.contains(ArtifactNames.of(artifact));
  }

  /** "missing", or "invalid" with the reason. */
  synchronized Optional<String> pomFault(Artifact artifact) {
    return lacksPom(artifact)
        ? Optional.of("missing")
        : Optional.ofNullable(invalidPoms.get(ArtifactNames.of(artifact)))
            .map(reason -> "invalid (" + reason + ")");
  }

  /** When an {@code <updatePolicy>} next has Maven ask. It takes an unknown one for "never". */
  private static long checkAfter(long checked, String policy) {
    if (policy.matches("interval:[0-9]{1,9}")) {
      return checked + Long.parseLong(policy.substring("interval:".length())) * 60_000;
    }
    ZoneId zone = ZoneId.systemDefault();
    return switch (policy.replaceFirst("^interval.*", "daily")) {
      case "always" -> 0;
      case "daily" -> LocalDate.now(zone).plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli();
      default -> Long.MAX_VALUE;
    };
  }

  private static String firstError(Exception failure) {
    if (failure instanceof ModelBuildingException building) {
      for (ModelProblem problem : building.getProblems()) {
        if (problem.getSeverity() != ModelProblem.Severity.WARNING) {
          return FailureExplainer.oneLine(problem.getMessage());
        }
      }
    }
    return FailureExplainer.rootMessage(failure);
  }
}
