package hashbang.runner.manifest;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Finds the jars of a script's dependencies: from the cache, or else from the resolver. */
final class Dependencies {
  private Dependencies() {}

  /** The jars in class-path order. Warnings go to standard error. */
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
    ClassPathCache cache = new ClassPathCache(coordinates, urls);
    List<File> jars = cache.read(offline);
    if (jars.isEmpty()) {
      Resolver.Result result = resolve(coordinates, urls, offline, dependencies.get(0));
      if (result instanceof Resolver.Failure failure) {
        throw dependencies.get(failure.dependency()).error(failure.message());
      }
      jars = ((Resolver.ClassPath) result).jars();
      cache.write(jars);
    }
    return jars;
  }

  /** The resolver and its libraries live in a loader of their own, which the script never sees. */
  private static Resolver.Result resolve(
      List<String> coordinates, List<String> urls, boolean offline, Request first)
      throws ManifestException {
    List<File> jars =
        new ArrayList<>(List.of(Folders.libraries().resolve("hashbang-runner.jar").toFile()));
    File[] libraries = Folders.libraries().resolve("resolver").toFile().listFiles();
    Collections.addAll(jars, libraries == null ? new File[0] : libraries);
    Thread thread = Thread.currentThread();
    ClassLoader saved = thread.getContextClassLoader();
    ClassLoader loader =
        new ChildFirstLoader(
            jars, Resolver.class.getClassLoader(), List.of(Resolver.class.getName()));
    try {
      thread.setContextClassLoader(loader);
      Class<? extends Resolver> type =
          loader
              .loadClass("hashbang.runner.manifest.maven.MavenResolver")
              .asSubclass(Resolver.class);
      return type.getConstructor().newInstance().resolve(coordinates, urls, offline);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw first.error("can't start the resolver (" + e + "); install Hashbang again");
    } finally {
      thread.setContextClassLoader(saved);
    }
  }

  private static String checkedCoordinates(Request request) throws ManifestException {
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

  private static String checkedUrl(Request request) throws ManifestException {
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
