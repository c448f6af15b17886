package hashbang.runner.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.host.CacheFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a first start keeps. The JVM here only pretends to make an archive, and counts its runs. */
class PreparedStartTest extends MachineFixture {
  private static final String JAVA =
      """
      #!/bin/sh
      echo >>"$0.runs"; [ ! -e "$0.full" ] || status=1
      for word; do case $word in -XX:SharedArchiveFile=*) echo data >"${word#*=}" ;; esac; done
      exit ${status-0}
      """;

  private Path start;
  private List<String> options = List.of();

  @BeforeEach
  void installJava() throws IOException {
    assertThat(new File(file("java", JAVA)).setExecutable(true)).isTrue();
    start = folder.resolve(".cache/hashbang/starts/1");
  }

  @Test
  void anArchiveIsMadeOnceAndAgainIfItIsDamaged() throws IOException {
    String command = prepare();
    Path archive = start.resolve("archive.link").toRealPath();
    assertThat(command).contains("'-XX:SharedArchiveFile=" + archive + "'");
    assertThat(start.resolve("command")).hasContent(command);
    assertThat(prepare()).isEqualTo(command);
    assertThat(runs()).isEqualTo(2);
    Files.writeString(archive, "");
    prepare();
    assertThat(archive).hasContent("data");
  }

  @Test
  void aFailureLeavesNoArchiveAndTheNextStartTriesAgain() throws IOException {
    Path full = Path.of(file("java.full", ""));
    assertThat(prepare()).doesNotContain("SharedArchiveFile");
    assertThat(start).doesNotExist();
    Files.delete(full);
    assertThat(prepare()).contains("SharedArchiveFile");
  }

  @Test
  void aJvmThatAlwaysFailsIsTriedThreeTimesAndThenHourly() throws IOException {
    file("java.full", "");
    for (int i = 0; i < 5; i++) {
      prepare();
    }
    assertThat(runs()).isEqualTo(3);
    for (File lock : folder.resolve(".cache/hashbang/archives").toFile().listFiles()) {
      lock.setLastModified(System.currentTimeMillis() - 3_700_000);
    }
    prepare();
    assertThat(runs()).isEqualTo(4);
  }

  @Test
  void aStartIsForgottenOnceItLeadsToAnotherJvm() {
    prepare();
    properties.setProperty("hashbang.start", start.toString());
    properties.setProperty("hashbang.start.java.home", machine.property("java.home"));
    PreparedStart.forgetIfForOtherJvm(machine);
    assertThat(start.resolve("command")).exists();
    properties.setProperty("java.home", "/another");
    PreparedStart.forgetIfForOtherJvm(machine);
    assertThat(start.resolve("command")).doesNotExist();
  }

  @Test
  void aStartWatchesAFileOfOptionsAndIsNotKeptIfItsNameIsRelative() throws IOException {
    prepare("@options");
    assertThat(start).doesNotExist();
    prepare("@" + file("options", "-ea"));
    assertThat(start.toFile().listFiles())
        .anyMatch(link -> Files.isSymbolicLink(link.toPath()) && link.length() == 3);
  }

  @Test
  void rootUsesNoOtherUsersArchiveAndMakesNothingInTheirFolder() throws IOException {
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can give files away");
    prepare();
    Files.setAttribute(start.resolve("archive.link"), "unix:uid", 65534);
    prepare();
    assertThat(Files.getAttribute(start.resolve("archive.link"), "unix:uid")).isEqualTo(0);

    Path theirs =
        Files.setAttribute(Files.createDirectory(folder.resolve("theirs")), "unix:uid", 65534);
    variables.put("HOME", theirs.toString());
    assertThat(prepare()).doesNotContain("SharedArchiveFile");
    assertThat(theirs).isEmptyDirectory();

    CacheFolder code = new CacheFolder(folder.resolve("code").toFile());
    code.write("key", new byte[1]);
    Files.setAttribute(code.folder().toPath(), "unix:uid", 65534);
    code.remove("key");
    assertThat(code.folder()).isNotEmptyDirectory();
  }

  @Test
  void behindAShimAStartIsKeptOnlyWithOptionsThatEveryJvmTakes() {
    options = List.of("-XX:+UseCompactObjectHeaders");
    prepare();
    assertThat(start).doesNotExist();
    options = List.of("-Xmx1g", "-Dk=@given@");
    assertThat(prepare()).containsOnlyOnce("@given@");
    assertThat(start).exists();
  }

  private String prepare(String... given) {
    JvmPlan plan = new JvmPlan(JvmPlan.usual(folder + "/java", machine).jvm(), options, "");
    JavaCommand command = new JavaCommand("run", plan, UserOptions.of("", List.of(given)), machine);
    return new String(new PreparedStart(start.toFile()).prepare(command, "", true), UTF_8);
  }

  private long runs() throws IOException {
    return Files.size(folder.resolve("java.runs"));
  }
}
