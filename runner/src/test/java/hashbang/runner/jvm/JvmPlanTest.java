package hashbang.runner.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.host.ExitException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only a real JVM can say which options it takes, so a plan starts bare ones that exit at once. */
class JvmPlanTest extends MachineFixture {
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  @ParameterizedTest
  @CsvSource({
    "-XX:+NoSuchThing, Unrecognized VM option",
    "-Xmx1k, heap",
    "--nonsense, Unrecognized option",
    "--add-opens, Java refuses '--add-opens'",
    "-XX:+UseSerialGC -XX:+UseG1GC, refuses '-XX:+UseG1GC'",
    "-version, would not run the script",
    "-jar, would not run the script",
    "--class-path=x, use 'class-path:'",
    "-javaagent:none.jar, no agent 'none.jar'",
  })
  void aBadOptionIsAnErrorAtItsLine(String options, String cause) {
    assertThat(
            refusal(
                "#! java-options: -Da=b\n#! java-options: " + options + "\n#! java-options: -Dk=1"))
        .startsWith("<string>:2:1: ")
        .contains(cause);
  }

  @Test
  void theUsualJvmIsKeptIfItIsNewEnough() throws Exception {
    install(".jdks/17", "17", JAVA);
    assertThat(plan("#! java: 17")).isEqualTo(JAVA);
  }

  @Test
  void theOldestJvmThatFitsAndStartsIsChosen() throws Exception {
    install(".jdks/a", "93", JAVA);
    install(".jdks/b", "90", JAVA);
    install(".jdks/c", "91.0.1", "false");
    String fitting = install(".jdks/d", "92-ea", JAVA);
    assertThat(plan("#! java: 91")).isEqualTo(fitting);
    Files.delete(Path.of(fitting));
    assertThat(plan("#! java: 91")).isEqualTo(folder + "/.jdks/a/bin/java");
  }

  @Test
  void aJavaThatIsNotThereOrIsBrokenIsAnErrorAtItsLine() throws IOException {
    String manifest = "#! java: 17\n#! java: 999\n#! java: 99";
    assertThat(refusal(manifest)).containsPattern(":2:1: .*needs Java 999 or later.*no such JVM");
    String broken = install(".jdks/a", "999", "false");
    assertThat(refusal(manifest)).contains(broken + " won't start");
  }

  @Test
  void jvmsAreFoundByVariablesAndThenInTheUsualFolders() throws IOException {
    variables.put("JAVA_HOME_91_X64", folder + "/named");
    List<String> expected =
        List.of(
            install(".jdks/old", "1.8.0_402", JAVA),
            install("Library/Java/JavaVirtualMachines/a/Contents/Home", "90", JAVA),
            install("named", "91", JAVA),
            install(".sdkman/candidates/java/a", "91.0.1", JAVA));
    install(".jdks/damaged", "unknown", JAVA);
    assertThat(InstalledJvms.find(machine))
        .extracting(InstalledJvms.Jvm::java)
        .filteredOn(java -> java.startsWith(folder.toString()))
        .isEqualTo(expected);
  }

  private String plan(String manifest) throws ExitException {
    return JvmPlan.usual(JAVA, machine)
        .suiting(WantedJvm.of(manifestOf("-e", manifest)), folder, machine)
        .jvm()
        .java();
  }

  private String refusal(String manifest) {
    return assertThrows(ExitException.class, () -> plan(manifest)).getMessage();
  }

  /** Makes a JVM that claims a version and runs {@code command}, and returns its own command. */
  private String install(String home, String version, String command) throws IOException {
    file(home + "/release", "JAVA_VERSION=\"" + version + "\"\n");
    String java = file(home + "/bin/java", "#!/bin/sh\nexec '" + command + "' \"$@\"");
    Files.setPosixFilePermissions(Path.of(java), PosixFilePermissions.fromString("rwx------"));
    return java;
  }
}
