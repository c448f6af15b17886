package hashbang.runner.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Log4j 2's index of plug-ins: a count of categories, and then each with its plug-ins. */
final class Log4jPlugins {
  static final String FILE =
      "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";

  private Log4jPlugins() {}

  /** Log4j reads a category that comes again as it reads one in another file. */
  static byte[] merge(byte[] earlier, byte[] later) throws IOException {
    DataInputStream first = new DataInputStream(new ByteArrayInputStream(earlier));
    DataInputStream second = new DataInputStream(new ByteArrayInputStream(later));
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    new DataOutputStream(both).writeInt(first.readInt() + second.readInt());
    first.transferTo(both);
    second.transferTo(both);
    return both.toByteArray();
  }
}
