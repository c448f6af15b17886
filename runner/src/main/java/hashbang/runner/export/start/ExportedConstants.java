package hashbang.runner.export.start;

import static java.util.Objects.requireNonNull;

import hashbang.runner.cache.constants.ConstantReader;
import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Gives an exported module its constants, which the export has put into a file of the jar. */
public final class ExportedConstants {
  /** The folder of those files. Each has the name of its module's class. */
  public static final String FOLDER = "META-INF/hashbang/constants/";

  private ExportedConstants() {}

  /** A module calls this from its class initialiser. */
  public static void load(String module) throws IOException, ReflectiveOperationException {
    ClassLoader loader = ExportedConstants.class.getClassLoader();
    try (InputStream in = requireNonNull(loader.getResourceAsStream(FOLDER + module))) {
      DataInput data = new DataInputStream(new BufferedInputStream(in));
      new ConstantReader(data, loader).giveTo(Class.forName(module, false, loader));
    }
  }
}
