package hashbang.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.lists.Sequence;
import gnu.text.SourceMessages;
import hashbang.reader.Hashbang;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import kawa.standard.Scheme;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Reading with Hashbang installed, beside stock Kawa. Each runs in JVMs of its own. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(4)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class ReaderBenchmark {
  /** Which reader. */
  @Param({"stock", "hashbang"})
  public String reader = "";

  private byte[] code = {};
  private byte[] directives = {};

  /** Makes 2 MB of code, and 100,000 directives, which stock Kawa gets in parentheses. */
  @Setup
  public void setUp() {
    Scheme.registerEnvironment();
    boolean stock = reader.equals("stock");
    if (!stock) {
      Hashbang.builder().build().install(List.of(Scheme.getInstance()));
    }
    Random random = new Random(220);
    code = SchemeText.code(random, 2 << 20).getBytes(UTF_8);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 100_000; i++) {
      String text =
          switch (i % 8) {
            case 0 -> "SPDX-License-Identifier: MIT OR Apache-2.0";
            case 1 -> "Copyright 2020 Ann Example";
            case 2 -> "-*- mode: scheme -*-";
            case 3 -> "vim: ft=scheme sw=2 expandtab";
            default -> "note: " + SchemeText.words(random, 3) + " " + i + " \"a string\"";
          };
      lines.append(stock ? "(" + text + ")\n" : "#! " + text + "\n");
    }
    directives = lines.toString().getBytes(UTF_8);
  }

  /** Source with no directives, read as the compiler has it read. */
  @Benchmark
  public int code() throws IOException {
    return readAll(code);
  }

  /** Directives, half of which a standard handler recognises. */
  @Benchmark
  public int directives() throws IOException {
    return readAll(directives);
  }

  private static int readAll(byte[] source) throws IOException {
    InPort port =
        BinaryInPort.openHeuristicFile(
            new ByteArrayInputStream(source), FilePath.valueOf("benchmark.scm"));
    LispReader lexer = new LispReader(port, new SourceMessages());
    Compilation outer =
        Compilation.setSaveCurrent(
            Scheme.getInstance().getCompilation(lexer, Language.PARSE_IMMEDIATE, null));
    try {
      int forms = 0;
      while (!Sequence.eofValue.equals(lexer.readCommand())) {
        forms++;
      }
      return forms;
    } finally {
      Compilation.restoreCurrent(outer);
    }
  }
}
