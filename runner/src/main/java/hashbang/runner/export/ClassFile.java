package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A class that Kawa has made, read just far enough to change the names of its sources. */
final class ClassFile {
  private static final int TEXT = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;

  /** The size of each other kind of constant, by its tag. */
  private static final int[] SIZES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4};

  private final byte[] magicAndVersion;
  private final int poolSize;
  private final List<Constant> constants = new ArrayList<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private final List<Integer> classNames = new ArrayList<>();
  private final byte[] afterPool;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Constant(int index, int tag, byte[] content) {}

  ClassFile(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    magicAndVersion = in.readNBytes(8);
    poolSize = in.readUnsignedShort();
    int index = 1;
    while (index < poolSize) {
      int tag = in.readUnsignedByte();
      byte[] content = in.readNBytes(SIZES[tag]);
      constants.add(new Constant(index, tag, content));
      if (tag == TEXT) {
        texts.put(index, in.readUTF());
      } else if (tag == CLASS) {
        classNames.add((content[0] & 0xff) << 8 | (content[1] & 0xff));
      }
      index += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
    afterPool = in.readAllBytes();
  }

  /** The classes that this one refers to, by their names in a jar. */
  List<String> uses() {
    return classNames.stream().map(index -> texts.get(index) + ".class").toList();
  }

  /**
   * The bytes, with the folders taken off the names of {@code sources}. Kawa puts those in quoted
   * lists, in macros, in the errors for unbound variables and in the debugger's table of lines.
   */
  byte[] withoutFolders(Set<String> sources) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(magicAndVersion);
    out.writeShort(poolSize);
    for (Constant constant : constants) {
      out.writeByte(constant.tag());
      out.write(constant.content());
      String text = texts.get(constant.index());
      if (text != null) {
        out.writeUTF(shorten(text, sources));
      }
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(afterPool));
    out.write(in.readNBytes(6)); // Its flags, name and superclass.
    out.write(in.readNBytes(2 * copyShort(in, out))); // Its interfaces.
    copyMembers(in, out, sources);
    copyMembers(in, out, sources);
    copyAttributes(in, out, sources);
    return bytes.toByteArray();
  }

  private void copyMembers(DataInputStream in, DataOutputStream out, Set<String> sources)
      throws IOException {
    for (int left = copyShort(in, out); left > 0; left--) {
      out.write(in.readNBytes(6)); // Its flags, name and type.
      copyAttributes(in, out, sources);
    }
  }

  private void copyAttributes(DataInputStream in, DataOutputStream out, Set<String> sources)
      throws IOException {
    for (int left = copyShort(in, out); left > 0; left--) {
      String name = texts.get(copyShort(in, out));
      byte[] content = in.readNBytes(in.readInt());
      if ("SourceDebugExtension".equals(name)) {
        content =
            new String(content, UTF_8)
                .lines()
                .map(line -> shorten(line, sources) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
      }
      out.writeInt(content.length);
      out.write(content);
    }
  }

  private static int copyShort(DataInputStream in, DataOutputStream out) throws IOException {
    int value = in.readUnsignedShort();
    out.writeShort(value);
    return value;
  }

  private static String shorten(String text, Set<String> sources) {
    boolean isSource =
        sources.contains(text) || sources.contains(text.replace('/', File.separatorChar));
    return isSource && new File(text).isAbsolute() ? new File(text).getName() : text;
  }
}
