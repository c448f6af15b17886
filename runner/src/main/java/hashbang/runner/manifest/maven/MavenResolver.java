package hashbang.runner.manifest.maven;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.runtime.standalonestatic.StandaloneStaticRuntime;
import hashbang.runner.manifest.Resolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.eclipse.aether.util.repository.SimpleResolutionErrorPolicy;

/** Resolves as Maven would, with the user's settings and local repository. */
public final class MavenResolver implements Resolver {
  /** The running Kawa and Hashbang provide these. */
  private static final List<Exclusion> PROVIDED =
      List.of(
          new Exclusion("hashbang", "*", "*", "*"),
          new Exclusion("com.github.arvyy", "kawa", "*", "*"));

  /** Made by reflection. */
  public MavenResolver() {}

  @Override
  public Result resolve(List<String> coordinates, List<String> repositories, boolean offline) {
    ContextOverrides.Builder overrides =
        ContextOverrides.create()
            .withUserSettings(true)
            // The locks make concurrent first runs safe.
            .configProperties(
                Map.of(
                    "aether.syncContext.named.factory",
                    "file-lock",
                    "aether.syncContext.named.nameMapper",
                    "file-gav",
                    "aether.syncContext.named.time",
                    "600"));
    try (Context context = new StandaloneStaticRuntime().create(overrides.build())) {
      DefaultRepositorySystemSession session =
          new DefaultRepositorySystemSession(context.repositorySystemSession());
      session.setOffline(offline || session.isOffline());
      session.setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_FAIL);
      session.setResolutionErrorPolicy(new SimpleResolutionErrorPolicy(false, false));
      session.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(true, false));
      // A library's POM could name any host, and plain http.
      session.setIgnoreArtifactDescriptorRepositories(true);
      session.setTransferListener(new Progress());

      RepositorySystem system = context.repositorySystem();
      List<RemoteRepository> remotes =
          new ArrayList<>(repositories.stream().map(MavenResolver::remote).toList());
      remotes.addAll(context.remoteRepositories());
      return resolve(
          system, session, coordinates, system.newResolutionRepositories(session, remotes));
    } catch (RuntimeException e) {
      return new Failure(
          0, "can't start Maven Resolver; check Maven's settings.xml: " + Failures.rootMessage(e));
    }
  }

  private static Result resolve(
      RepositorySystem system,
      RepositorySystemSession session,
      List<String> coordinates,
      List<RemoteRepository> remotes) {
    List<Dependency> roots =
        coordinates.stream()
            .map(one -> new Dependency(new DefaultArtifact(one), "compile", false, PROVIDED))
            .toList();
    CollectRequest collect = new CollectRequest(roots, null, remotes);
    try {
      return new ClassPath(
          system
              .resolveDependencies(
                  session,
                  new DependencyRequest(collect, DependencyFilterUtils.classpathFilter("runtime")))
              .getArtifactResults()
              .stream()
              .map(result -> result.getArtifact().getFile().getAbsoluteFile())
              .filter(file -> !file.getName().endsWith(".pom"))
              .toList());
    } catch (DependencyResolutionException e) {
      int culprit = Failures.culprit(e, roots);
      return new Failure(
          culprit, "can't get " + coordinates.get(culprit) + ": " + Failures.explain(e));
    }
  }

  /** The id, which settings.xml can give credentials for, is the URL less its scheme. */
  private static RemoteRepository remote(String url) {
    String id = url.replaceFirst("^\\w+:/+", "").replaceFirst("/$", "").replaceAll("[^\\w.]", "-");
    return new RemoteRepository.Builder(id, "default", url).build();
  }
}
