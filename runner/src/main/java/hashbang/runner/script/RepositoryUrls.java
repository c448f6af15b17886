package hashbang.runner.script;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;

/** The rules for the values of {@code repositories:}. */
public final class RepositoryUrls {
  private RepositoryUrls() {}

  /** The URL as Maven takes it. A manifest may have spaces in the path. */
  public static String encoded(String text) {
    return text.replace(" ", "%20");
  }

  /** Why {@code text} can't be used as a repository. */
  static Optional<String> fault(String text) {
    URI url;
    try {
      url = new URI(encoded(text));
    } catch (URISyntaxException e) {
      return Optional.of("'" + text + "' is not a URL: " + e.getReason());
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    String host = url.getHost();
    if (url.getUserInfo() != null) {
      return Optional.of(
          "a repository's URL must not hold credentials; put them in Maven's settings.xml");
    } else if (scheme.equals("http") && host != null && !isLoopback(host)) {
      return Optional.of(
          "plain http is allowed only for loopback, not for " + host + "; use https");
    } else if (scheme.equals("file")
        ? url.isOpaque() || url.getAuthority() != null
        : host == null || !(scheme.equals("https") || scheme.equals("http"))) {
      return Optional.of(
          "'" + text + "' is not a repository's URL; write https://HOST/PATH or file:///PATH");
    }
    return Optional.empty();
  }

  private static boolean isLoopback(String host) {
    return host.matches("(?i)localhost|\\[::1]|127(\\.\\d{1,3}){3}");
  }
}
