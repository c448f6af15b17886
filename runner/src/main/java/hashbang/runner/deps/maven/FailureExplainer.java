package hashbang.runner.deps.maven;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.http.client.HttpResponseException;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.collection.UnsolvableVersionConflictException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionResolutionException;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.RepositoryOfflineException;

/** Turns the resolver's chain of exceptions into one sentence about one dependency. */
record FailureExplainer(MavenSession maven) {
  private static final Pattern START_OF_PATH = Pattern.compile(" dependencies at (\\S+):");

  /** The index of the script's dependency that led to the failure. */
  static int culprit(RepositoryException failure, DependencyNode tree, DirectDependencies roots) {
    // While POMs are being read the tree is partial, and only the message has the bad one's path.
    String message =
        find(failure, DependencyCollectionException.class).map(Throwable::getMessage).orElse("");
    Matcher path = START_OF_PATH.matcher(message);
    if (path.find()) {
      return roots.indexOf(path.group(1), tree);
    }
    return failedArtifact(failure)
        .map(
            result ->
                roots.leadingTo(ArtifactNames.library(result.getRequest().getArtifact()), tree))
        .orElse(0);
  }

  String explain(RepositoryException failure) {
    Optional<ArtifactResult> failed = failedArtifact(failure);
    if (failed.isPresent()) {
      return explain(failed.get());
    } else if (maven.keepsLockedVersions()
        && find(failure, UnsolvableVersionConflictException.class).isPresent()) {
      return rootMessage(failure) + "; only --refresh --lock moves the versions that are locked";
    }
    Optional<Artifact> unversioned =
        find(failure, VersionRangeResolutionException.class)
            .map(e -> e.getResult().getRequest().getArtifact())
            .or(
                () ->
                    find(failure, VersionResolutionException.class)
                        .map(e -> e.getResult().getRequest().getArtifact()));
    return unversioned.map(this::explainNoVersion).orElseGet(() -> rootMessage(failure));
  }

  String explain(ResolutionInputs.UnreadVersionList list) {
    return explainTransfer("the versions of " + list.library(), list.repository(), list.cause());
  }

  private String explainNoVersion(Artifact artifact) {
    for (ResolutionInputs.UnreadVersionList list : maven.inputs().unreadVersionLists()) {
      if (list.library().equals(ArtifactNames.library(artifact))) {
        return explain(list);
      }
    }
    return maven.session().isOffline()
        ? notLocal(artifact)
        : notFound(artifact, maven.repositories());
  }

  private String explain(ArtifactResult failed) {
    Artifact artifact = failed.getRequest().getArtifact();
    List<RemoteRepository> searched = new ArrayList<>();
    for (Exception attempt : failed.getExceptions()) {
      if (!(attempt instanceof ArtifactTransferException transfer)) {
        return rootMessage(attempt);
      } else if (find(attempt, RepositoryOfflineException.class).isPresent()) {
        return notLocal(artifact);
      } else if (transfer.getRepository() == null) {
        continue;
      } else if (!(attempt instanceof ArtifactNotFoundException)) {
        return explainTransfer(ArtifactNames.of(artifact), transfer.getRepository(), attempt);
      }
      searched.add(transfer.getRepository());
    }
    return maven
        .inputs()
        .pom(artifact)
        .map(pom -> explainOnlyPom(artifact, pom))
        .orElseGet(() -> notFound(artifact, searched));
  }

  private String explainTransfer(String what, RemoteRepository from, Exception failure) {
    // A checksum that timed out is reported to us as missing.
    Exception cause = maven.stalls().reasonToGiveUp(from).orElse(failure);
    String where = describe(from);
    Optional<HttpResponseException> response = find(cause, HttpResponseException.class);
    if (response.isPresent()) {
      return where + explainStatus(response.get().getStatusCode(), from);
    } else if (find(cause, InterruptedIOException.class).isPresent()) {
      return "%s did not answer in time when asked for %s; %s"
          .formatted(
              where, what, unusedProxy(from).orElse("check the network, or try again later"));
    } else if (find(cause, ChecksumFailureException.class).isPresent()) {
      return ("the checksum of %s from %s is wrong or missing, so it was not used (%s);"
              + " tell the repository's owner")
          .formatted(what, where, rootMessage(cause));
    } else if (from.isBlocked()) {
      String blocked =
          ArtifactNames.withoutCredentials(from.getMirroredRepositories().get(0).getUrl());
      return "the mirror '%s' in Maven's settings.xml blocks %s".formatted(from.getId(), blocked);
    }
    return find(cause, FileSystemException.class)
        .map(e -> "can't copy %s to the local repository (%s)".formatted(what, e))
        .orElse(
            "can't reach %s (%s); %s"
                .formatted(
                    where,
                    rootMessage(cause),
                    unusedProxy(from).orElse("check the URL and the network")));
  }

  /** Many programs take their proxy from a variable, but neither Java nor Maven does. */
  private Optional<String> unusedProxy(RemoteRepository from) {
    String advice =
        "%s is set but not used, as in Maven; add a <proxy> to Maven's settings.xml, or give -D%s.proxyHost and -D%2$s.proxyPort";
    return Stream.of(from.getProtocol() + "_proxy", "all_proxy")
        .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
        .filter(
            name ->
                from.getProtocol().startsWith("http")
                    && from.getProxy() == null
                    && maven.machine().variable(name).isPresent())
        .findFirst()
        .map(name -> advice.formatted(name, from.getProtocol()));
  }

  private static String explainStatus(int status, RemoteRepository from) {
    String server = "<server> with <id>" + from.getId() + "</id>";
    boolean hasCredentials = from.getAuthentication() != null;
    String add = "add a " + server + " to Maven's settings.xml";
    String theirs = "the " + server + " in Maven's settings.xml";
    return switch (status) {
      case 401 ->
          hasCredentials
              ? " refused the credentials (401); check " + theirs
              : " needs credentials (401); " + add;
      case 403 ->
          " forbids access (403); "
              + (hasCredentials
                  ? "ask its owner about the rights of " + theirs
                  : "check the URL, and if it needs credentials, " + add);
      case 407 ->
          " is behind a proxy that needs credentials (407); check <proxy> in settings.xml, or -D"
              + from.getProtocol()
              + ".proxyUser";
      case 429 -> " has had too many requests (429); wait a while and try again";
      default ->
          " answered with status "
              + status
              + (status >= 500 ? "; try again later" : "; check the URL");
    };
  }

  private static String explainOnlyPom(Artifact artifact, File pom) {
    String packaging = packaging(pom);
    String classifier = artifact.getClassifier();
    String asPackaged =
        ArtifactNames.library(artifact) + ":" + packaging + ":" + artifact.getBaseVersion();
    if (packaging.equals("pom") && classifier.isEmpty()) {
      return "%s is only a POM, with no %s; for the dependencies that it lists, write %s"
          .formatted(ArtifactNames.of(artifact), artifact.getExtension(), asPackaged);
    }
    return "%s has a POM, whose packaging is %s, but no %s%s; check the type and the classifier"
        .formatted(
            ArtifactNames.of(artifact),
            packaging,
            artifact.getExtension(),
            classifier.isEmpty() ? "" : " with the classifier " + classifier);
  }

  private static String packaging(File pom) {
    try (InputStream in = new FileInputStream(pom)) {
      return new MavenXpp3Reader().read(in, false).getPackaging();
    } catch (IOException | XmlPullParserException e) {
      return "unknown";
    }
  }

  private String notLocal(Artifact artifact) {
    return ArtifactNames.of(artifact)
        + " is not in the local repository; "
        + maven.adviceToGoOnline();
  }

  private String notFound(Artifact artifact, List<RemoteRepository> searched) {
    if (searched.isEmpty()) {
      return ArtifactNames.of(artifact)
          + " was not found in the local repository, and no other is searched for such a version;"
          + " install it, or add a repositories: line";
    }
    return "%s was not found in %s; check the coordinates, or %s"
        .formatted(
            ArtifactNames.of(artifact),
            String.join(" or ", searched.stream().map(FailureExplainer::describe).toList()),
            adviceToSearchMore());
  }

  /** A {@code repositories:} line does not help where a mirror replaces every repository. */
  private String adviceToSearchMore() {
    String exempt =
        "let %s be searched: the mirror '%s' in Maven's settings.xml stands in for it, unless its"
            + " <mirrorOf> leaves it out, as in *,!%s";
    for (RemoteRepository named : maven.scriptRepositories()) {
      Optional<RemoteRepository> mirror = maven.mirrorOf(named);
      if (mirror.isPresent()) {
        return exempt.formatted(named.getUrl(), mirror.get().getId(), named.getId());
      }
    }
    // This URL is only matched against the mirrors' patterns.
    return maven
        .mirrorOf(MavenSession.repository("https://any.invalid/"))
        .map(
            mirror ->
                ("have it added to the mirror, since the <mirrorOf> of '%s' in Maven's settings.xml"
                        + " covers any other repository too")
                    .formatted(mirror.getId()))
        .orElse("add a repositories: line");
  }

  private static String describe(RemoteRepository repository) {
    String url = ArtifactNames.withoutCredentials(repository.getUrl());
    Proxy proxy = repository.getProxy();
    return url
        + (repository.getMirroredRepositories().isEmpty()
            ? ""
            : " (the mirror '" + repository.getId() + "')")
        + (proxy == null ? "" : " through the proxy " + proxy.getHost() + ":" + proxy.getPort());
  }

  static String rootMessage(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return oneLine(Objects.requireNonNullElse(root.getMessage(), root.toString()));
  }

  static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  private static Optional<ArtifactResult> failedArtifact(Throwable failure) {
    return find(failure, ArtifactResolutionException.class)
        .flatMap(e -> e.getResults().stream().filter(result -> !result.isResolved()).findFirst());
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
