package hashbang.sourcemaps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a map, which are URLs. A local one is named by its path, which is relative if it
 * and the map's are. Any other stays a URL. Generators often leave spaces and the like unescaped,
 * which {@link java.net.URI} would refuse.
 */
final class Sources {
  /** One letter is a drive of Windows. */
  private static final Pattern REMOTE = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:|//");

  private static final Pattern LOCAL_PREFIX =
      Pattern.compile("(?i)^file:(//(localhost)?(?=/)|(?!//))(/(?=[a-z]:/))?");
  private static final Pattern ABSOLUTE = Pattern.compile("/|[a-zA-Z]:/");

  private final Path map;
  private final String root;
  private final List<@Nullable String> urls;
  private final Map<String, String> resolved = new ConcurrentHashMap<>();

  Sources(Path map, String root, List<@Nullable String> urls) {
    this.map = map;
    this.root = root.isEmpty() || root.endsWith("/") ? root : root + "/";
    this.urls = urls;
  }

  int size() {
    return urls.size();
  }

  /** Nothing if the map doesn't know the name. */
  Optional<String> name(int index) {
    String url = urls.get(index);
    return url == null || url.isEmpty()
        ? Optional.empty()
        : Optional.of(resolved.computeIfAbsent(url, this::resolve));
  }

  private String resolve(String source) {
    String url = LOCAL_PREFIX.matcher((root + source).replace('\\', '/')).replaceFirst("");
    if (REMOTE.matcher(url).lookingAt()) {
      return root + source;
    }
    String path = unescape(url);
    if (map.getParent() != null && !ABSOLUTE.matcher(path).lookingAt()) {
      path = map.getParent().toString().replace(File.separatorChar, '/') + "/" + path;
    }
    return withoutDots(path).replace('/', File.separatorChar);
  }

  /** A percent sign that two hexadecimal digits don't follow stands for itself. */
  private static String unescape(String url) {
    byte[] in = url.getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int i = 0;
    while (i < in.length) {
      if (in[i] == '%'
          && i + 2 < in.length
          && HexFormat.isHexDigit(in[i + 1])
          && HexFormat.isHexDigit(in[i + 2])) {
        out.write(HexFormat.fromHexDigit(in[i + 1]) << 4 | HexFormat.fromHexDigit(in[i + 2]));
        i += 3;
      } else {
        out.write(in[i++]);
      }
    }
    return out.toString(UTF_8);
  }

  /** {@link Path#normalize} won't do, since the name need not be one that a file here can have. */
  private static String withoutDots(String path) {
    boolean isAbsolute = path.startsWith("/");
    Deque<String> kept = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..") && (isAbsolute || !(kept.isEmpty() || kept.getLast().equals("..")))) {
        kept.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        kept.add(part);
      }
    }
    String joined = String.join("/", kept);
    return isAbsolute ? "/" + joined : joined.isEmpty() ? "." : joined;
  }
}
