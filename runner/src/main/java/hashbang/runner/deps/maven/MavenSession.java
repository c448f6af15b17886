package hashbang.runner.deps.maven;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import hashbang.directives.manifest.Manifest;
import hashbang.runner.deps.MavenHome;
import hashbang.runner.deps.Resolver.Query;
import hashbang.runner.host.Machine;
import hashbang.runner.host.Messages;
import hashbang.runner.script.RepositoryUrls;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferListener;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.eclipse.aether.util.repository.SimpleResolutionErrorPolicy;

/** Maven Resolver, set up for one query with the user's settings and local repository. */
final class MavenSession implements AutoCloseable {
  /** As in Maven, {@code -D} and the active profiles of settings.xml can set these. */
  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          Map.entry(ConfigurationProperties.REQUEST_TIMEOUT, "30000"),
          // A busy server is tried three more times. These limit the pause before each try.
          Map.entry(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL, "1000"),
          Map.entry(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL_MAX, "15000"),
          // The first of these that a repository has is used. Nearly all have SHA-1.
          Map.entry("aether.checksums.algorithms", "SHA-1,SHA-256,SHA-512,MD5"));

  /** These make concurrent first runs safe. */
  private static final Map<String, String> FILE_LOCKS =
      Map.of(
          "aether.syncContext.named.factory", "file-lock",
          "aether.syncContext.named.nameMapper", "file-gav",
          "aether.syncContext.named.time", "600");

  private final Query query;
  private final ResolutionInputs inputs = new ResolutionInputs();
  private final StallNotifier stalls;
  private final MavenRuntime runtime;
  private final Context context;
  private final DefaultRepositorySystemSession session;
  private final boolean readOnly;

  MavenSession(Query query) {
    this.query = query;
    Machine machine = query.machine();
    stalls = new StallNotifier(machine.messages());
    Path userHome = Path.of(machine.property("user.home"), ".m2");
    ContextOverrides overrides =
        ContextOverrides.create()
            .withUserSettings(true)
            .withMavenUserHomeOverride(userHome)
            .withMavenSystemHomeOverride(MavenHome.of(machine).map(File::toPath).orElse(null))
            .build();
    runtime = new MavenRuntime(stalls, new LockedVersions(query.locked()));
    context = runtime.create(overrides);
    inputs.add(context.mavenUserHome().settingsXml().toFile());
    if (context.mavenSystemHome() != null) {
      inputs.add(context.mavenSystemHome().settingsXml().toFile());
    }
    session = new DefaultRepositorySystemSession(context.repositorySystemSession());
    session.setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_FAIL);
    session.setResolutionErrorPolicy(new SimpleResolutionErrorPolicy(false, false));
    session.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(true, true));
    // Repositories in a library's POM are ignored: they could name any host, and plain http.
    session.setIgnoreArtifactDescriptorRepositories(true);
    if (query.refresh()) {
      session.setUpdatePolicy(RepositoryPolicy.UPDATE_POLICY_ALWAYS);
    }
    // With a lock, each build of a snapshot needs its own file, and not one that all scripts share.
    session.setConfigProperty(
        "aether.artifactResolver.snapshotNormalization", query.locked().isEmpty());
    session.setTransferListener(progress(machine.messages()));
    session.setRepositoryListener(inputs);
    for (Map.Entry<String, String> entry : DEFAULTS.entrySet()) {
      String name = entry.getKey();
      String fromProfile = session.getUserProperties().getOrDefault(name, entry.getValue());
      session.setConfigProperty(name, machine.properties().getProperty(name, fromProfile));
    }
    File local = session.getLocalRepository().getBasedir();
    readOnly = !isWritable(local.toPath());
    if (readOnly) {
      // The usual manager would check, and write down, which repository each file is from.
      session.setLocalRepositoryManager(
          context
              .repositorySystem()
              .newLocalRepositoryManager(session, new LocalRepository(local, "simple")));
    } else if (isWritable(local.toPath().resolve(".locks"))) {
      FILE_LOCKS.forEach(session::setConfigProperty);
    }
    session.setOffline(query.offline() || readOnly || session.isOffline());
  }

  RepositorySystem system() {
    return context.repositorySystem();
  }

  RepositorySystemSession session() {
    return session;
  }

  /** A session like the usual one, to be set up differently. */
  DefaultRepositorySystemSession newSession() {
    return new DefaultRepositorySystemSession(session);
  }

  Machine machine() {
    return query.machine();
  }

  boolean keepsLockedVersions() {
    return !query.locked().isEmpty();
  }

  ResolutionInputs inputs() {
    return inputs;
  }

  StallNotifier stalls() {
    return stalls;
  }

  /**
   * The repositories of settings.xml, the script's and then Central, which is Maven's order. The
   * first with an id hides the others, and each is replaced by its mirror if it has one.
   */
  List<RemoteRepository> repositories() {
    Map<String, RemoteRepository> byId = new LinkedHashMap<>();
    Stream.of(runtime.repositories(), scriptRepositories(), List.of(ContextOverrides.CENTRAL))
        .flatMap(List::stream)
        .forEach(remote -> byId.putIfAbsent(remote.getId(), remote));
    return system().newResolutionRepositories(session, List.copyOf(byId.values()));
  }

  List<RemoteRepository> scriptRepositories() {
    return query.manifest().get(Manifest.Key.REPOSITORIES).stream()
        .map(url -> repository(RepositoryUrls.encoded(url.text())))
        .toList();
  }

  Optional<RemoteRepository> mirrorOf(RemoteRepository repository) {
    return Optional.ofNullable(session.getMirrorSelector().getMirror(repository));
  }

  /** What has to change before an offline session could download. */
  String adviceToGoOnline() {
    if (readOnly) {
      return "nothing can be downloaded, since "
          + session.getLocalRepository().getBasedir()
          + " is not writable";
    }
    return context.repositorySystemSession().isOffline()
        ? "run once without <offline> in Maven's settings.xml"
        : "run once without --offline";
  }

  /** When the answer expires. An offline one does at once, if a repository might have had more. */
  long expiry() {
    return query.offline() && inputs.nextCheck() < Long.MAX_VALUE ? 0 : inputs.nextCheck();
  }

  @Override
  public void close() {
    stalls.close();
    context.close();
  }

  /** The id, which settings.xml can give credentials for, is the URL less its scheme. */
  static RemoteRepository repository(String url) {
    String id = url.replaceFirst("^\\w+:/+", "").replaceFirst("/$", "").replaceAll("[^\\w.]", "-");
    return new RemoteRepository.Builder(id, "default", url).build();
  }

  /** Names each jar as its download starts. */
  private static TransferListener progress(Messages messages) {
    return new AbstractTransferListener() {
      @Override
      public void transferStarted(TransferEvent event) {
        String name = event.getResource().getResourceName();
        if (name.endsWith(".jar")) {
          messages.say("downloading " + name.substring(name.lastIndexOf('/') + 1));
        }
      }
    };
  }

  private static boolean isWritable(Path folder) {
    try {
      return Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
    } catch (IOException e) {
      return false;
    }
  }
}
