package hashbang.runner.kawa;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.host.DataStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A class file that Kawa has made, parsed as far as its constant pool. */
public final class ClassFile {
  private static final int COUNT_OFFSET = 8;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  /** The length of an entry after its tag, by tag. A text's own length is added to it. */
  private static final int[] LENGTHS = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4};

  private final byte[] bytes;
  private final ByteBuffer buffer;

  /** Where each entry starts, by index. An index that has no entry has 0. */
  private final int[] offsets;

  private final int poolEnd;

  /** A reference to a field or a method, and where it is in the file. */
  public record Member(String owner, String name, int offset) {}

  public ClassFile(byte[] bytes) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes);
    offsets = new int[buffer.getChar(COUNT_OFFSET)];
    int at = COUNT_OFFSET + 2;
    for (int i = 1; i < offsets.length; ) {
      offsets[i] = at;
      i += bytes[at] == LONG || bytes[at] == DOUBLE ? 2 : 1;
      at += lengthAt(at);
    }
    poolEnd = at;
  }

  /** The classes that this one refers to, with slashes in their names. */
  public List<String> classes() throws IOException {
    List<String> names = new ArrayList<>();
    for (int at : offsets) {
      if (at > 0 && bytes[at] == CLASS) {
        names.add(textAt(follow(at + 1)));
      }
    }
    return names;
  }

  /** The fields and methods that this class refers to. */
  public List<Member> members() throws IOException {
    List<Member> members = new ArrayList<>();
    for (int at : offsets) {
      if (at > 0 && bytes[at] >= FIELD && bytes[at] <= INTERFACE_METHOD) {
        String owner = textAt(follow(follow(at + 1) + 1));
        members.add(new Member(owner, textAt(follow(follow(at + 3) + 1)), at));
      }
    }
    return members;
  }

  /** A copy in which {@code member} refers to the member of that name in another class. */
  public byte[] redirect(Member member, Class<?> owner) throws IOException {
    if (offsets.length + 2 > Character.MAX_VALUE) {
      throw new IOException("the constant pool is full");
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(copy);
    out.write(bytes, 0, poolEnd);
    out.writeByte(UTF8);
    out.writeUTF(owner.getName().replace('.', '/'));
    out.writeByte(CLASS);
    out.writeShort(offsets.length);
    out.write(bytes, poolEnd, bytes.length - poolEnd);
    return ByteBuffer.wrap(copy.toByteArray())
        .putChar(COUNT_OFFSET, (char) (offsets.length + 2))
        .putChar(member.offset() + 1, (char) (offsets.length + 1))
        .array();
  }

  /** A copy with each text changed: those in the pool, and the lines of the debugger's table. */
  public byte[] withTexts(UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(copy);
    out.write(bytes, 0, COUNT_OFFSET + 2);
    for (int at = COUNT_OFFSET + 2; at < poolEnd; at += lengthAt(at)) {
      if (bytes[at] == UTF8) {
        out.writeByte(UTF8);
        out.writeUTF(change.apply(textAt(at)));
      } else {
        out.write(bytes, at, lengthAt(at));
      }
    }
    int at = classAttributes();
    out.write(bytes, poolEnd, at - poolEnd);
    while (at < bytes.length) {
      byte[] content = Arrays.copyOfRange(bytes, at + 6, at + 6 + buffer.getInt(at + 2));
      if (textAt(follow(at)).equals("SourceDebugExtension")) {
        Stream<String> lines = new String(content, UTF_8).lines().map(change);
        content = lines.collect(Collectors.joining("\n", "", "\n")).getBytes(UTF_8);
      }
      out.write(bytes, at, 2);
      DataStreams.writeBytes(out, content);
      at += 6 + buffer.getInt(at + 2);
    }
    return copy.toByteArray();
  }

  /** Skips the header, the interfaces, the fields and the methods, to the first attribute. */
  private int classAttributes() {
    int at = poolEnd + 8 + 2 * buffer.getChar(poolEnd + 6);
    for (int table = 0; table < 2; table++) {
      int members = buffer.getChar(at);
      for (at += 2; members > 0; members--) {
        int attributes = buffer.getChar(at + 6);
        for (at += 8; attributes > 0; attributes--) {
          at += 6 + buffer.getInt(at + 2);
        }
      }
    }
    return at + 2;
  }

  private int lengthAt(int entry) {
    return 1 + LENGTHS[bytes[entry]] + (bytes[entry] == UTF8 ? buffer.getChar(entry + 1) : 0);
  }

  /** The start of the entry whose index is at {@code offset}. */
  private int follow(int offset) {
    return offsets[buffer.getChar(offset)];
  }

  private String textAt(int entry) throws IOException {
    return new DataInputStream(new ByteArrayInputStream(bytes, entry + 1, bytes.length)).readUTF();
  }
}
