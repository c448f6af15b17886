package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The constant pool of a class that Kawa has made. */
final class ClassFile {
  private static final int COUNT_OFFSET = 8;
  private static final int MOST_ENTRIES = 0xffff;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  /** The length of an entry after its tag, by tag. */
  private static final int[] LENGTHS = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4};

  private final byte[] bytes;
  private final ByteBuffer buffer;
  private final int[] offsets;
  private final int end;

  /** The place of a reference to a field or a method. */
  record Member(String owner, String name, int offset) {}

  ClassFile(byte[] bytes) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes);
    offsets = new int[buffer.getChar(COUNT_OFFSET)];
    int at = COUNT_OFFSET + 2;
    for (int i = 1; i < offsets.length; ) {
      int tag = bytes[at];
      offsets[i] = at;
      at += 1 + LENGTHS[tag] + (tag == UTF8 ? buffer.getChar(at + 1) : 0);
      i += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
    end = at;
  }

  /** The fields and methods that the class refers to. */
  List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (int at : offsets) {
      if (at > 0 && bytes[at] >= FIELD && bytes[at] <= INTERFACE_METHOD) {
        members.add(new Member(nameOf(at + 1), nameOf(at + 3), at));
      }
    }
    return members;
  }

  /** A copy of the class in which {@code member} is that of another class. No code moves. */
  byte[] redirect(Member member, Class<?> owner) throws IOException, Uncacheable {
    if (offsets.length + 2 > MOST_ENTRIES) {
      throw new Uncacheable("its code is too large");
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(copy);
    out.write(bytes, 0, end);
    out.writeByte(UTF8);
    out.writeUTF(owner.getName().replace('.', '/'));
    out.writeByte(CLASS);
    out.writeShort(offsets.length);
    out.write(bytes, end, bytes.length - end);
    return ByteBuffer.wrap(copy.toByteArray())
        .putChar(COUNT_OFFSET, (char) (offsets.length + 2))
        .putChar(member.offset() + 1, (char) (offsets.length + 1))
        .array();
  }

  /** The name in the entry whose index is at {@code offset}: a class, or a name and a type. */
  private String nameOf(int offset) {
    int text = offsets[buffer.getChar(offsets[buffer.getChar(offset)] + 1)];
    return new String(bytes, text + 3, buffer.getChar(text + 1), ISO_8859_1);
  }
}
