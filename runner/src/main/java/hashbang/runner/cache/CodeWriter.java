package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.ApplicationMainSupport;
import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.Literal;
import gnu.expr.ModuleInfo;
import gnu.mapping.Procedure;
import hashbang.runner.cache.constants.ConstantWriter;
import hashbang.runner.cache.watch.CompilationWatch;
import hashbang.runner.cache.watch.UncacheableException;
import hashbang.runner.host.DataStreams;
import hashbang.runner.kawa.ClassFile;
import hashbang.runner.kawa.KawaFields;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.HashSet;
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
          "test-read-eval-string",
          "test$Mnread$Mneval$Mnstring",
          "testReadEvalString");

  private final ModuleInfo script;
  private final CompilationWatch watch;
  private final List<Class<?>> sourceModules = new ArrayList<>();
  private final List<Class<?>> compiledImports = new ArrayList<>();
  private final Set<String> classNames = new HashSet<>();

  CodeWriter(ModuleInfo script, CompilationWatch watch) {
    this.script = script;
    this.watch = watch;
  }

  /** {@link CachedCode} reads this. */
  void writeTo(DataOutputStream out) throws IOException, UncacheableException {
    findModules(script, new HashSet<>());
    if (sourceModules.isEmpty() || !sourceModules.get(0).equals(script.getModuleClassRaw())) {
      throw new UncacheableException("it only defines libraries");
    }
    requireStaticDefinitions();
    out.writeInt(sourceModules.size());
    for (Class<?> module : sourceModules) {
      writeClasses(module, out);
    }
    writeConstants(out);
    out.writeInt(KawaFields.gentempCounter());
    out.writeBoolean(Compilation.emitSourceDebugExtAttr);
    DataStreams.writeText(out, watch.warnings());
    // Kawa sets this as it reads a shebang line.
    out.writeUTF(requireNonNullElse(ApplicationMainSupport.commandName.get(null), ""));
  }

  private void findModules(ModuleInfo module, Set<ModuleInfo> seen) {
    if (!seen.add(module)) {
      return;
    }
    Class<?> type = module.getModuleClassRaw();
    if (type != null) {
      boolean isSource = type.getClassLoader() instanceof ArrayClassLoader;
      (isSource ? sourceModules : compiledImports).add(type);
    }
    for (ModuleInfo next : KawaFields.importsOf(module)) {
      findModules(next, seen);
    }
  }

  private void writeClasses(Class<?> module, DataOutputStream out)
      throws IOException, UncacheableException {
    ArrayClassLoader loader = (ArrayClassLoader) module.getClassLoader();
    Map<?, ?> definitions = KawaFields.definitionsOf(loader);
    List<String> names = new ArrayList<>();
    for (Object loaded : KawaFields.loadedBy(loader).values()) {
      if (loaded instanceof Class<?> type && loader.equals(type.getClassLoader())) {
        requireOneCopy(type);
        names.add(type.getName());
      }
    }
    out.writeUTF(module.getName());
    out.writeUTF(String.valueOf(loader.getResourceContext()));
    Set<Object> visible = new HashSet<>(definitions.keySet());
    visible.addAll(KawaFields.loadedBy(loader).keySet());
    out.writeInt(visible.size());
    for (Object name : visible) {
      out.writeUTF(name.toString());
    }
    out.writeInt(names.size());
    for (String name : names) {
      out.writeUTF(name);
      DataStreams.writeBytes(out, prepare((byte[]) requireNonNull(definitions.get(name))));
    }
  }

  /** For a class that extends another module's class, Kawa may load a second copy of that one. */
  private void requireOneCopy(Class<?> type) throws UncacheableException {
    List<Class<?>> family = new ArrayList<>(List.of(type));
    family.addAll(List.of(type.getInterfaces()));
    family.add(requireNonNullElse(type.getSuperclass(), Object.class));
    for (Class<?> member : family) {
      boolean isCopy =
          member.getClassLoader() instanceof ArrayClassLoader loader
              && !(KawaFields.definitionsOf(loader).get(member.getName()) instanceof byte[]);
      if (isCopy || (member.equals(type) && !classNames.add(type.getName()))) {
        throw new UncacheableException("it has two classes named " + member.getName());
      }
    }
  }

  /** Checks what a class calls, and makes it ask {@link CachedCode} for its constants. */
  private byte[] prepare(byte[] bytes) throws IOException, UncacheableException {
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

  private void writeConstants(DataOutputStream out) throws IOException, UncacheableException {
    List<Compilation> compilations = new ArrayList<>();
    for (Compilation compilation : KawaFields.awaitingConstants()) {
      if (watch.covers(compilation)) {
        compilations.add(compilation);
      }
    }
    ConstantWriter constants = ConstantWriter.forCache(compiledImports);
    out.writeInt(compilations.size());
    for (Compilation compilation : compilations) {
      out.writeInt(KawaFields.keyOf(compilation));
      out.writeUTF(compilation.mainClass.getName());
      for (Literal literal : KawaFields.constantsOf(compilation)) {
        Object value = literal.getValue();
        if (value instanceof Procedure procedure) {
          refuseEvaluator(String.valueOf(procedure.getName()));
        }
        try {
          constants.add(compilation.mainClass.getName(), literal.field.getName(), value);
        } catch (NotSerializableException e) {
          throw new UncacheableException(
              "it has a constant of the class %s, which can't be copied%s"
                  .formatted(e.getMessage(), watch.placeOfConstant(value)));
        }
      }
    }
    constants.writeTo(out);
  }

  private void refuseEvaluator(String name) throws UncacheableException {
    if (EVALUATORS.contains(name)) {
      throw new UncacheableException(
          "it uses eval or load, which may need the script's macros or classes"
              + watch.placeOfName(EVALUATORS));
    }
  }

  /** After the run, Kawa copies the definitions to the environment, and fails on other fields. */
  private void requireStaticDefinitions() throws UncacheableException {
    Declaration first = script.getModuleExpRaw().firstDecl();
    for (Declaration each = first; each != null; each = each.nextDecl()) {
      if (!each.isPrivate()
          && each.getSymbol() != null
          && (each.getField() == null || !each.getField().getStaticFlag())) {
        throw new UncacheableException("its module is not static");
      }
    }
  }
}
