package hashbang.runner.deps.maven;

import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Lookup;
import eu.maveniverse.maven.mima.context.MavenUserHome;
import eu.maveniverse.maven.mima.runtime.shared.PreBoot;
import eu.maveniverse.maven.mima.runtime.standalonestatic.MemoizingRepositorySystemSupplierLookup;
import eu.maveniverse.maven.mima.runtime.standalonestatic.StandaloneStaticRuntime;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.profile.ProfileSelector;
import org.apache.maven.repository.internal.ArtifactDescriptorUtils;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Repository;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.crypto.SettingsDecrypter;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.impl.MetadataResolver;
import org.eclipse.aether.impl.RepositoryEventDispatcher;
import org.eclipse.aether.impl.VersionRangeResolver;
import org.eclipse.aether.impl.VersionResolver;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.ProxySelector;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.TransporterFactory;
import org.eclipse.aether.spi.connector.transport.TransporterProvider;
import org.eclipse.aether.spi.synccontext.SyncContextFactory;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.jspecify.annotations.Nullable;

/**
 * MIMA's runtime, changed to read settings.xml as Maven does, to keep locked versions, and to watch
 * each transfer for stalls.
 */
final class MavenRuntime extends StandaloneStaticRuntime {
  private final StallNotifier stalls;
  private final LockedVersions locked;
  private final List<RemoteRepository> repositories = new ArrayList<>();

  MavenRuntime(StallNotifier stalls, LockedVersions locked) {
    this.stalls = stalls;
    this.locked = locked;
  }

  /** The repositories of the active profiles. As in Maven, the last profile's come first. */
  List<RemoteRepository> repositories() {
    return List.copyOf(repositories);
  }

  @Override
  protected List<Profile> activeProfilesByActivation(
      ContextOverrides overrides, Path folder, Settings settings, ProfileSelector selector) {
    List<Profile> active = super.activeProfilesByActivation(overrides, folder, settings, selector);
    for (Profile profile : active) {
      repositories.addAll(0, profile.getRepositories().stream().map(MavenRuntime::remote).toList());
    }
    return active;
  }

  /** MIMA's own conversion drops {@code <updatePolicy>}, and turns snapshots off by default. */
  private static RemoteRepository remote(Repository repository) {
    return ArtifactDescriptorUtils.toRemoteRepository(convertFromSettingsRepository(repository));
  }

  @Override
  protected DefaultRepositorySystemSession newRepositorySession(
      ContextOverrides overrides,
      MavenUserHome home,
      RepositorySystem system,
      Settings settings,
      SettingsDecrypter decrypter) {
    settings.getProxies().removeIf(proxy -> !proxy.isActive());
    DefaultRepositorySystemSession session =
        super.newRepositorySession(overrides, home, system, settings, decrypter);
    ProxySelector ofSettings = session.getProxySelector();
    return session
        .setOffline(settings.isOffline())
        .setProxySelector(
            remote -> {
              Proxy proxy = ofSettings.getProxy(remote);
              return proxy == null ? proxyOfJvm(remote) : proxy;
            });
  }

  /** The proxy that {@code -Dhttps.proxyHost} and its like choose. */
  private static @Nullable Proxy proxyOfJvm(RemoteRepository remote) {
    String scheme = remote.getProtocol();
    if (!scheme.startsWith("http") || remote.getHost().isEmpty()) {
      return null;
    }
    URI host = URI.create(scheme + "://" + remote.getHost());
    java.net.Proxy chosen = java.net.ProxySelector.getDefault().select(host).get(0);
    if (chosen.type() != java.net.Proxy.Type.HTTP
        || !(chosen.address() instanceof InetSocketAddress address)) {
      return null;
    }
    AuthenticationBuilder credentials =
        new AuthenticationBuilder()
            .addUsername(System.getProperty(scheme + ".proxyUser"))
            .addPassword(System.getProperty(scheme + ".proxyPassword"));
    return new Proxy(
        Proxy.TYPE_HTTP, address.getHostString(), address.getPort(), credentials.build());
  }

  @Override
  protected Lookup createRepositorySystemLookup(PreBoot preBoot) {
    return new MemoizingRepositorySystemSupplierLookup() {
      @Override
      protected TransporterProvider getTransporterProvider(
          Map<String, TransporterFactory> factories) {
        TransporterProvider plain = super.getTransporterProvider(factories);
        return (session, remote) ->
            stalls.watch(plain.newTransporter(session, remote), session, remote);
      }

      @Override
      protected VersionResolver getVersionResolver(
          MetadataResolver lists, SyncContextFactory locks, RepositoryEventDispatcher events) {
        return locked.versionsBefore(super.getVersionResolver(lists, locks, events));
      }

      @Override
      protected VersionRangeResolver getVersionRangeResolver(
          MetadataResolver lists, SyncContextFactory locks, RepositoryEventDispatcher events) {
        return locked.rangesBefore(super.getVersionRangeResolver(lists, locks, events));
      }
    };
  }
}
