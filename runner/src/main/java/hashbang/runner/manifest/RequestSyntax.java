package hashbang.runner.manifest;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;

/** Checks coordinates and URLs before the resolver sees them. */
final class RequestSyntax {
  private RequestSyntax() {}

  /** With {@code hasBoms} the version may be left out. */
  static String checkedCoordinates(Request request, boolean hasBoms) throws ManifestException {
    String[] parts = request.value().split(":", -1);
    boolean sound = parts.length >= (hasBoms ? 2 : 3) && parts.length <= 5;
    for (int i = 0; i < parts.length; i++) {
      boolean isVersion = i == parts.length - 1 && i > 1;
      boolean isRange = isVersion && (parts[i].startsWith("[") || parts[i].startsWith("("));
      sound &=
          isName(parts[i], isRange ? "._-+[]()," : "._-+")
              || (hasBoms && isVersion && parts[i].isEmpty());
    }
    if (!sound) {
      throw request.error(
          "'" + request.value() + "' is not Maven coordinates; write group:artifact:version");
    }
    if (parts.length == 4
        && Character.isDigit(parts[2].charAt(0))
        && parts[2].matches("\\d+(\\..*)?")) {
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
        || (host.startsWith("127.") && isAddress(host));
  }

  private static boolean isAddress(String host) {
    String[] numbers = host.split("\\.", -1);
    boolean sound = numbers.length == 4;
    for (String number : numbers) {
      sound &= !number.isEmpty() && number.length() <= 3;
      for (int i = 0; i < number.length(); i++) {
        sound &= number.charAt(i) >= '0' && number.charAt(i) <= '9';
      }
    }
    return sound;
  }
}
