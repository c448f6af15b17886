package hashbang.runner.export;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.Diagnostic;
import hashbang.runner.args.Invocation;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import org.junit.jupiter.api.Test;

class CarriedOptionsTest {
  private final Map<String, String> settings = new HashMap<>();
  private final Attributes manifest = new Attributes();

  @Test
  void propertiesAndTheStackBecomeSettings() {
    assertThat(carry("\"-Da=b ü\" -Dempty -Duser.timezone=UTC -Xss2m")).isEmpty();
    assertThat(settings)
        .containsOnly(
            Map.entry("property.a", "b ü"),
            Map.entry("property.empty", ""),
            Map.entry("property.user.timezone", "UTC"),
            Map.entry("stack", "2097152"));
  }

  @Test
  void accessToModulesGoesIntoTheManifest() {
    assertThat(
            carry(
                "--add-opens=m/a=ALL-UNNAMED --add-opens=m/b=ALL-UNNAMED"
                    + " --add-exports=m/c=ALL-UNNAMED --enable-native-access=ALL-UNNAMED"))
        .isEmpty();
    assertThat(manifest.getValue("Add-Opens")).isEqualTo("m/a m/b");
    assertThat(manifest.getValue("Add-Exports")).isEqualTo("m/c");
    assertThat(manifest.getValue("Enable-Native-Access")).isEqualTo("ALL-UNNAMED");
  }

  @Test
  void eachOtherOptionGetsAWarningWithTheWholeCommand() {
    String command = "; to apply it, run: java -Xmx1g '-Duser.dir=a b' -jar out.jar";
    assertThat(carry("-Xmx1g -Da=b \"-Duser.dir=a b\""))
        .extracting(Diagnostic::message)
        .containsExactly(
            "a jar can't carry -Xmx1g" + command, "a jar can't carry -Duser.dir=a b" + command);
  }

  private List<Diagnostic> carry(String options) {
    Invocation line = Invocation.of("-e", "#! java-options: " + options + "\n");
    ScriptManifest script = ScriptManifest.of(ScriptSource.readAll(line, false));
    return CarriedOptions.carry(script.values(), settings, manifest, "out.jar");
  }
}
