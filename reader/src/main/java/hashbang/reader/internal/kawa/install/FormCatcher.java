package hashbang.reader.internal.kawa.install;

import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.lists.Sequence;
import gnu.mapping.Values;
import gnu.text.Lexer;
import hashbang.reader.internal.kawa.ports.Compilations;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.macros.DeferredUse;
import hashbang.reader.internal.macros.PendingUses;
import hashbang.reader.internal.text.Fault;
import java.io.IOException;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Intercepts each top-level form before it is expanded, to apply directive macros in a compilation
 * that is not a {@link DirectiveCompilation}. An example is a script under plain Kawa that calls
 * {@code (enable-line-directives)}. Kawa gets this read table at the start of each top-level form,
 * and its only entry reads the whole form with the real table.
 */
final class FormCatcher extends ReadTable {
  private boolean started;
  private boolean inForm;

  private final ReadTableEntry wholeForm =
      new ReadTableEntry() {
        @Override
        public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
          in.unread(ch);
          return readForm(CurrentRead.on(in.getPort(), Installations.router()));
        }
      };

  private FormCatcher() {}

  /** Returns the catcher if Kawa is about to read a top-level form, and otherwise {@code real}. */
  static ReadTable orElse(ReadTable real, CurrentRead read, boolean surelyBetweenForms) {
    FormCatcher catcher = read.state(FormCatcher.class, FormCatcher::new);
    catcher.started |= surelyBetweenForms;
    if (catcher.inForm || !catcher.started) {
      return real;
    }
    // Kawa has scanned the previous form by now, so its libraries and unapplied uses are known.
    PendingUses pending = UseRecorder.pendingOf(read);
    DirectiveCompilation.adoptLibraries(read.compilation(), pending);
    UseRecorder.finish(pending, read.compilation());
    return catcher;
  }

  @Override
  public ReadTableEntry lookup(int ch) {
    return wholeForm;
  }

  private @Nullable Object readForm(CurrentRead read) throws IOException {
    Object command;
    inForm = true;
    try {
      command = read.reader().readCommand();
    } finally {
      inForm = false;
    }
    if (!(command instanceof Pair begin)) {
      return Values.empty; // Kawa meets the end of the file again.
    }
    if (Compilations.anySourceMap()
        && begin instanceof PairWithPosition form
        && LineMapping.followsMap(form.getFileName())) {
      FormPositions.map(form, UseRecorder.pendingOf(read), read.compilation());
    }
    if (begin.getCdr() instanceof PairWithPosition holder) {
      try {
        DeferredUse.prepare(holder, UseRecorder.pendingOf(read), read.compilation());
      } catch (Fault fault) {
        throw read.error(fault);
      }
    }
    return Sequence.eofValue.equals(Translator.safeCar(begin.getCdr())) ? Sequence.eofValue : begin;
  }
}
