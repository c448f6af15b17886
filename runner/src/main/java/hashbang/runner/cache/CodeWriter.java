package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.Literal;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleInfo;
import gnu.mapping.Procedure;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a script and its source libraries once they are compiled, before any of them has run. */
final class CodeWriter {
  /** The names, in Scheme and in Kawa's classes, of what evaluates code or names at run time. */
  private static final Set<String> EVALUATORS =
      Set.of(
          "eval",
          "eval$X",
          "evalForm$X",
          "evalBody",
          "interaction-environment",
          "interactionEnvironment",
          "load",
          "loadRelative",
          "load-relative",
          "runFile",
          "runFileOrClass",
          "test$Mnread$Mneval$Mnstring",
          "testReadEvalString");

  private final ModuleExp script;
  private final List<Class<?>> modules = new ArrayList<>();
  private final List<Class<?>> imported = new ArrayList<>();
  private final Set<String> classNames = new HashSet<>();

  CodeWriter(ModuleExp script) {
    this.script = script;
  }

  /** {@link CachedCode} reads this. */
  void writeTo(DataOutputStream out) throws IOException, Uncacheable {
    findModules(script.getMinfo(), new LinkedHashSet<>());
    if (modules.isEmpty() || !modules.get(0).equals(script.getMinfo().getModuleClassRaw())) {
      throw new Uncacheable("it has nothing but libraries");
    }
    requireStaticDefinitions();
    out.writeInt(modules.size());
    for (Class<?> module : modules) {
      writeClasses(module, out);
    }

    ConstantWriter constants = new ConstantWriter(new StaticFields(imported));
    ByteArrayOutputStream uses = new ByteArrayOutputStream();
    writeFieldsOfConstants(constants, new DataOutputStream(uses));
    constants.writeTo(out);
    uses.writeTo(out);
    out.writeInt(KawaFields.temporaries());
    out.writeBoolean(Compilation.emitSourceDebugExtAttr);
  }

  private void findModules(ModuleInfo module, Set<ModuleInfo> seen) {
    if (!seen.add(module)) {
      return;
    }
    Class<?> type = module.getModuleClassRaw();
    if (type != null) {
      (type.getClassLoader() instanceof ArrayClassLoader ? modules : imported).add(type);
    }
    for (ModuleInfo next : KawaFields.importsOf(module)) {
      findModules(next, seen);
    }
  }

  private void writeClasses(Class<?> module, DataOutputStream out) throws IOException, Uncacheable {
    ArrayClassLoader loader = (ArrayClassLoader) module.getClassLoader();
    Map<?, ?> sources = KawaFields.sourcesOf(loader);
    List<String> names = new ArrayList<>();
    for (Object loaded : KawaFields.classesOf(loader).values()) {
      if (loaded instanceof Class<?> type && loader.equals(type.getClassLoader())) {
        if (!(sources.get(type.getName()) instanceof byte[]) || !classNames.add(type.getName())) {
          throw new Uncacheable("it has two classes named " + type.getName());
        }
        requireOriginalParents(type);
        names.add(type.getName());
      }
    }
    out.writeUTF(module.getName());
    out.writeUTF(String.valueOf(loader.getResourceContext()));
    Set<Object> visible = new HashSet<>(sources.keySet());
    visible.addAll(KawaFields.classesOf(loader).keySet());
    out.writeInt(visible.size());
    for (Object name : visible) {
      out.writeUTF(name.toString());
    }
    out.writeInt(names.size());
    for (String name : names) {
      out.writeUTF(name);
      Bytes.write(out, examine((byte[]) requireNonNull(sources.get(name))));
    }
  }

  /** For a class that extends another module's, Kawa may load a second copy of that one. */
  private static void requireOriginalParents(Class<?> type) throws Uncacheable {
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    parents.add(requireNonNullElse(type.getSuperclass(), Object.class));
    for (Class<?> parent : parents) {
      if (parent.getClassLoader() instanceof ArrayClassLoader loader
          && !(KawaFields.sourcesOf(loader).get(parent.getName()) instanceof byte[])) {
        throw new Uncacheable("it has two classes named " + parent.getName());
      }
    }
  }

  /** Notes what a class uses, and has it ask {@link CachedCode} for its constants. */
  private byte[] examine(byte[] bytes) throws IOException, Uncacheable {
    ClassFile file = new ClassFile(bytes);
    byte[] result = bytes;
    for (ClassFile.Member member : file.members()) {
      String owner = member.owner();
      if (owner.equals("gnu/expr/Compilation") && member.name().equals("setupLiterals")) {
        result = file.redirect(member, CachedCode.class);
      } else if (owner.startsWith("gnu/") || owner.startsWith("kawa/")) {
        refuseEvaluator(member.name());
      }
    }
    return result;
  }

  private void writeFieldsOfConstants(ConstantWriter constants, DataOutputStream out)
      throws IOException, Uncacheable {
    List<Compilation> compilations = KawaFields.awaitingConstants();
    out.writeInt(compilations.size());
    for (Compilation compilation : compilations) {
      List<Literal> literals = KawaFields.constantsOf(compilation);
      out.writeInt(KawaFields.keyOf(compilation));
      out.writeUTF(compilation.mainClass.getName());
      out.writeInt(literals.size());
      for (Literal literal : literals) {
        out.writeUTF(literal.field.getName());
        out.writeInt(constants.add(literal.getValue()));
        if (literal.getValue() instanceof Procedure procedure) {
          refuseEvaluator(String.valueOf(procedure.getName()));
        }
      }
    }
  }

  private static void refuseEvaluator(String name) throws Uncacheable {
    if (EVALUATORS.contains(name)) {
      throw new Uncacheable("it uses eval or load, whose code might need what the compiler knew");
    }
  }

  /** After the run, Kawa copies definitions to the environment, and may fail on any other kind. */
  private void requireStaticDefinitions() throws Uncacheable {
    for (Declaration each = script.firstDecl(); each != null; each = each.nextDecl()) {
      if (!each.isPrivate()
          && each.getSymbol() != null
          && (each.getField() == null || !each.getField().getStaticFlag())) {
        throw new Uncacheable("its module is not static");
      }
    }
  }
}
