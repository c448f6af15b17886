package hashbang.runner.export;

import gnu.bytecode.Access;
import gnu.bytecode.ClassType;
import gnu.bytecode.Type;
import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.LitTable;
import gnu.expr.Literal;
import hashbang.runner.cache.constants.ConstantWriter;
import hashbang.runner.export.start.ExportedConstants;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives an exported module the constants that it has in a run. Kawa's own table generates code to
 * rebuild them, which merges equal constants, makes vectors writable, and outgrows the JVM's limit
 * on a method. This table puts data into a file of the jar, and leaves Kawa only what the compiler
 * alone can describe, such as macros and types.
 */
final class ExactLiterals extends LitTable {
  /** Kawa does not export a field whose name starts like this, even if it is public. */
  private static final String FIELD_PREFIX = Declaration.PRIVATE_PREFIX + "Lit";

  private final Compilation module;
  private final List<Literal> data = new ArrayList<>();
  private final IdentityHashMap<Object, Literal> dataByValue = new IdentityHashMap<>();
  private boolean isEmitting;

  ExactLiterals(Compilation module) {
    super(module);
    this.module = module;
  }

  @Override
  public Literal findLiteral(@Nullable Object value) {
    Literal literal = dataByValue.get(value);
    if (literal == null && value != null && !isEmitting && ConstantWriter.isData(value)) {
      Type type = Type.make(value.getClass());
      int flags = Access.PUBLIC | Access.STATIC;
      literal =
          new Literal(
              value, module.mainClass.addField(FIELD_PREFIX + data.size(), type, flags), this);
      data.add(literal);
      dataByValue.put(value, literal);
    }
    return literal != null ? literal : super.findLiteral(value);
  }

  /** Generates the start of the module's class initialiser. */
  @Override
  public void emit() throws IOException {
    isEmitting = true;
    if (!data.isEmpty()) {
      module.getCode().emitPushString(module.mainClass.getName());
      ClassType loader = (ClassType) Type.make(ExportedConstants.class);
      module.getCode().emitInvokeStatic(loader.getDeclaredMethod("load", 1));
    }
    super.emit();
  }

  /** Adds the file that {@link ExportedConstants} reads, with the sources renamed. */
  void addTo(JarContents contents, UnaryOperator<String> rename) throws IOException {
    String name = module.mainClass.getName();
    ConstantWriter constants = ConstantWriter.forData(rename);
    for (Literal literal : data) {
      constants.add(name, literal.field.getName(), literal.getValue());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    constants.writeTo(new DataOutputStream(bytes));
    contents.add(ExportedConstants.FOLDER + name, bytes.toByteArray());
  }
}
