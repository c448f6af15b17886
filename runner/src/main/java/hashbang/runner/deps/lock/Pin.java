package hashbang.runner.deps.lock;

import hashbang.runner.script.Coordinates;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * One locked jar.
 *
 * @param sha256 in lower-case hexadecimal
 * @param line where it stands in the lock, or 0 if it has yet to be written
 */
public record Pin(Coordinates coordinates, String sha256, int line) {
  /** Pins {@code jar} as it is now. */
  public static Pin of(Coordinates coordinates, File jar) throws IOException {
    return new Pin(coordinates, sumOf(jar), 0);
  }

  /** A file's SHA-256, in lower-case hexadecimal. */
  public static String sumOf(File jar) throws IOException {
    try (InputStream in = new FileInputStream(jar)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IOException("this JVM has no SHA-256", e);
    }
  }
}
