package hashbang.runner.kawa;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.bytecode.Access;
import gnu.bytecode.ArrayClassLoader;
import gnu.bytecode.ClassType;
import gnu.bytecode.CodeAttr;
import gnu.bytecode.Type;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClassFileTest {
  private static final long WIDE = 1L << 40;

  @Test
  void theClassesAndMembersThatAreUsedAreListed() throws IOException {
    assertThat(sample().classes()).contains("Sample", "java/lang/Object", "java/lang/String");
    assertThat(sample().members())
        .extracting(member -> member.owner() + " " + member.name())
        .containsExactlyInAnyOrder("java/lang/Long toString", "java/lang/String concat");
  }

  @Test
  void aCallCanBeSentToAnotherClass() throws Exception {
    ClassFile file = sample();
    ClassFile.Member call =
        file.members().stream().filter(one -> one.name().equals("toString")).findAny().get();
    assertThat(resultOf(file.redirect(call, Hexadecimal.class))).isEqualTo("old10000000000");
  }

  @Test
  void textsAreChangedInThePoolAndInTheDebuggersTable() throws Exception {
    byte[] changed = sample().withTexts(text -> text.replace("old", "newer"));
    assertThat(resultOf(changed)).isEqualTo("newer" + WIDE);
    assertThat(new String(changed, ISO_8859_1)).contains("SMAP", "/newer/").doesNotContain("old");
  }

  /** Takes the place of {@link Long} in the sample. */
  public static final class Hexadecimal {
    public static String toString(long number) {
      return Long.toHexString(number);
    }
  }

  /** Its method joins "old" and a long, which takes two places in the constant pool. */
  private static ClassFile sample() throws IOException {
    ClassType type = new ClassType("Sample");
    type.setSuper(Type.objectType);
    type.setModifiers(Access.PUBLIC);
    type.setStratum("Scheme");
    type.setSourceFile("/old/a.scm");
    CodeAttr code =
        type.addMethod("get", Access.PUBLIC | Access.STATIC, new Type[0], Type.objectType)
            .startCode();
    code.putLineNumber("/old/a.scm", 1);
    code.emitPushString("old");
    code.emitPushLong(WIDE);
    code.emitInvoke(ClassType.make("java.lang.Long").getDeclaredMethod("toString", 1));
    code.emitInvoke(Type.javalangStringType.getDeclaredMethod("concat", 1));
    code.emitReturn();
    return new ClassFile(type.writeToArray());
  }

  private static Object resultOf(byte[] bytes) throws ReflectiveOperationException {
    ArrayClassLoader loader = new ArrayClassLoader(ClassFileTest.class.getClassLoader());
    loader.addClass("Sample", bytes);
    Class<?> type = loader.loadClass("Sample");
    return type.getMethod("get").invoke(null);
  }
}
