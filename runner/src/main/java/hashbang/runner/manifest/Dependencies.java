package hashbang.runner.manifest;

import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Query;
import hashbang.runner.manifest.Resolver.Warning;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the jars of a script's dependencies: from the cache, or else from the resolver. */
final class Dependencies {
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private Dependencies() {}

  /** The jars in class-path order. Each warning goes to standard error, once in a process. */
  static List<File> jars(List<Request> dependencies, List<Request> repositories, boolean offline)
      throws ManifestException {
    List<String> coordinates = new ArrayList<>();
    List<String> urls = new ArrayList<>();
    for (Request dependency : dependencies) {
      coordinates.add(checkedCoordinates(dependency));
    }
    for (Request repository : repositories) {
      urls.add(checkedUrl(repository));
    }
    if (coordinates.isEmpty()) {
      return List.of();
    }
    ClassPath classPath = classPath(new Query(coordinates, urls, offline), dependencies);
    for (Warning warning : classPath.warnings()) {
      if (WARNED.add(warning.message())) {
        Request request = dependencies.get(warning.dependency());
        System.err.println(request.diagnostic(Severity.WARNING, warning.message()));
      }
    }
    List<File> jars = new ArrayList<>();
    for (Jar jar : classPath.jars()) {
      jars.add(jar.file());
    }
    return jars;
  }

  private static ClassPath classPath(Query query, List<Request> dependencies)
      throws ManifestException {
    ClassPathCache cache = new ClassPathCache(query);
    Optional<ClassPath> cached = cache.read();
    if (cached.isPresent()) {
      return cached.get();
    }
    Resolver.Result result = ResolverLoader.resolve(query);
    if (result instanceof Resolver.Failure failure) {
      throw dependencies.get(failure.dependency()).error(failure.message());
    }
    ClassPath resolved = (ClassPath) result;
    cache.write(resolved);
    return resolved;
  }

  static String checkedCoordinates(Request request) throws ManifestException {
    String[] parts = request.value().split(":", -1);
    boolean sound = parts.length >= 3 && parts.length <= 5;
    for (int i = 0; i < parts.length; i++) {
      boolean isRange =
          i == parts.length - 1 && (parts[i].startsWith("[") || parts[i].startsWith("("));
      sound &= isName(parts[i], isRange ? "._-+[]()," : "._-+");
    }
    if (!sound) {
      throw request.error(
          "'" + request.value() + "' is not Maven coordinates; write group:artifact:version");
    }
    if (parts.length == 4 && parts[2].matches("\\d+(\\..*)?")) {
      throw request.error(
          "the version comes last; write %s:%s:jar:%s:%s"
              .formatted(parts[0], parts[1], parts[3], parts[2]));
    }
    return request.value();
  }

  /** Each part becomes part of a path in the local repository, which it must not climb out of. */
  private static boolean isName(String part, String punctuation) {
    for (int i = 0; i < part.length(); i++) {
      if (!Character.isLetterOrDigit(part.charAt(i)) && punctuation.indexOf(part.charAt(i)) < 0) {
        return false;
      }
    }
    return !part.isEmpty() && !part.startsWith(".");
  }

  static String checkedUrl(Request request) throws ManifestException {
    URI url;
    try {
      url = new URI(request.value().replace(" ", "%20"));
    } catch (URISyntaxException e) {
      throw request.error("'" + request.value() + "' is not a URL: " + e.getReason());
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    String host = url.getHost();
    if (url.getUserInfo() != null) {
      throw request.error(
          "a repository's URL must not hold credentials; put them in Maven's settings.xml");
    } else if (scheme.equals("http") && host != null && !isLoopback(host)) {
      throw request.error(
          "plain http is allowed only for loopback, not for " + host + "; use https");
    } else if (scheme.equals("file")
        ? url.isOpaque() || url.getAuthority() != null
        : host == null || !(scheme.equals("https") || scheme.equals("http"))) {
      throw request.error(
          "'"
              + request.value()
              + "' is not a repository's URL; write https://HOST/PATH or file:///PATH");
    }
    return url.toString();
  }

  private static boolean isLoopback(String host) {
    return host.equalsIgnoreCase("localhost")
        || host.equals("[::1]")
        || host.matches("127(\\.\\d{1,3}){3}");
  }
}
