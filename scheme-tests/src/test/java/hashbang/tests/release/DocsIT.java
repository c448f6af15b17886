package hashbang.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the README and the docs. A block marked {@code title=NAME} is saved under
 * that name, or must equal the project's file of that name. In a {@code console} block, each {@code
 * $} line is run and must print what follows it. It must also succeed, unless the next command is
 * {@code echo $?}, which prints its status. Any other Scheme block must run cleanly.
 */
class DocsIT extends SandboxFixture {
  private static final Pattern BLOCK =
      Pattern.compile(
          "^(`{3,})(\\w+)(?: title=(\\S+))?\\n(.*?)^\\1$", Pattern.DOTALL | Pattern.MULTILINE);
  private static final Pattern COMMAND =
      Pattern.compile("^\\$ (.*)\\n((?:(?!\\$ ).*\\n)*)", Pattern.MULTILINE);

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Sandbox.PROJECT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Sandbox.PROJECT.resolve("README.md")),
              docs.filter(Files::isRegularFile).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesDoWhatTheySayAndLinksLeadSomewhere(Path page) throws IOException {
    String text = Files.readString(page);
    box.file("bin/hashbang", "#!/bin/sh\nexec hashbang \"$@\"\n");
    box.shell("chmod +x bin/hashbang && cp -R '" + Sandbox.PROJECT + "/examples' .").clean();
    box.variable("LIB", Sandbox.RELEASE.resolve("lib").toString());
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String title = block.group(3);
      if (title != null && title.startsWith("examples/")) {
        assertThat(Files.readString(Sandbox.PROJECT.resolve(title))).contains(block.group(4));
      } else if (title != null) {
        box.file(title, block.group(4));
      } else if (block.group(2).equals("scheme")) {
        runScript(block.group(4)).clean();
      } else if (block.group(2).equals("console")) {
        checkSession(block.group(4));
      }
    }
    assertThat(Pattern.compile("\\]\\((?!http)([^)#]+)").matcher(text).results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  private void checkSession(String session) throws IOException {
    List<MatchResult> commands = COMMAND.matcher(session).results().toList();
    for (int i = 0; i < commands.size(); i++) {
      MatchResult command = commands.get(i);
      boolean showsStatus =
          i + 1 < commands.size() && commands.get(i + 1).group(1).equals("echo $?");
      String status = showsStatus ? commands.get(++i).group(2).strip() : "0";
      Sandbox.Result result = box.shell("set -e; exec 2>&1; " + command.group(1));
      assertThat(result.out().replaceAll("(?m)^hashbang: downloading .*\n", "").strip())
          .as(command.group(1))
          .isEqualTo(command.group(2).strip());
      assertThat(result.status()).as("the status of %s", command.group(1)).hasToString(status);
    }
  }
}
