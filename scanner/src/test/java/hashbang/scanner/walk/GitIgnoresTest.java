package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Git is the judge of which files are ignored. */
@Execution(ExecutionMode.CONCURRENT)
class GitIgnoresTest {
  /** Lists the files that git tracks or doesn't ignore, in nested repositories too. */
  private static final String JUDGE =
      """
      files() (
        cd "./$1"
        git ls-files -z --cached --others --exclude-standard | while IFS= read -r -d '' name; do
          if [ -d "$name" ] && [ ! -L "$name" ]; then files "${name%/}/" "$2${name%/}/"
          elif [ -e "$name" ]; then printf '%s\\0' "$2$name"; fi
        done
      )
      files
      """;

  private static final String TREE =
      """
      mkdir -p tree/{src/deep,build/out}; cd tree; git init -q -b main $FORMAT
      touch {.,src,src/deep,build,build/out}/{a.scm,b.gen,c.gen,D.TMP}
      """;

  private final Map<String, String> environment = new HashMap<>();
  private final Set<String> notes = new TreeSet<>();
  private Path home;

  @BeforeEach
  void makeHome(@TempDir Path folder) throws Exception {
    home = folder.toRealPath();
    environment.put("PATH", System.getenv("PATH"));
    environment.put("HOME", home.toString());
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
    assumeTrue(!shell("command -v git || true").isEmpty(), "git is not installed");
    Files.writeString(home.resolve(".gitconfig"), "[user]\nname = A\nemail = a@example.org\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf '*.gen\\nbuild/\\n' >.gitignore; git add -f src/b.gen build/out/a.scm",
        "echo '*.gen' >.gitignore; echo '!b.gen' >src/.gitignore; echo '/b.*' >src/deep/.gitignore",
        "echo build >.gitignore; echo '!*' >build/.gitignore; git add -f build/a.scm",
        "printf '*\\n!*/\\n!*.scm\\n' >.gitignore",
        "printf '\\xef\\xbb\\xbfa.scm\\r\\n# b.gen\\r\\nc.gen  \\r\\nD.TMP' >.gitignore",
        "echo '*.gen' >.git/info/exclude; echo '!b.gen' >.gitignore",
        "mkdir -p ~/.config/git; echo '*.gen' >~/.config/git/ignore; echo '!c*' >.git/info/exclude",
        "echo /src >~/mine; git config --global core.excludesFile '~/mine'",
        "echo /src >mine; git config core.excludesFile mine",
        "echo /src >mine; printf '[CORE] ExcludesFILE = \"mi\\\\\\nne\" ; c\\n' >>.git/config",
        "echo '*.tmp' >.gitignore; git config core.ignoreCase true; git add -f src",
        "echo '*.tmp' >.gitignore; printf '[core]\\n\\tignorecase\\n' >>.git/config",
        "echo '*.gen' >rules; ln -s ../rules src/.gitignore; ln -s src link; echo 'l*/' >rules2;"
            + " cat rules2 >.gitignore; echo a.scm >>.gitignore",
        "touch {,x}$'\\xe9'.gen $'\\xc3\\x85'{.gen,.o,+}; printf '*.gen\\n??.o\\n' >.gitignore;"
            + " git add -f $'\\xe9'.gen $'\\xc3\\x85'.gen",
        "echo '*.gen' >.gitignore; git init -q src; echo a.scm >src/.gitignore; mkdir build/.git",
        "echo build >.gitignore; git init -q build/out",
        "git init -q ../sub; (cd ../sub; touch {a,b}.gen; echo '*.gen' >.gitignore; git add -f .;"
            + " git commit -qm x); git -c protocol.file.allow=always submodule -q add ../sub build/s;"
            + " echo build >.gitignore; touch build/s/{new.gen,new.scm}",
        "git add src; git commit -qm x; echo '*.gen' >.git/info/exclude; cd ..; mv tree main;"
            + " git -C main worktree add -q ../tree; cd tree; touch {x,y}.gen; git add -f x.gen",
        "git config extensions.worktreeConfig true; git config --worktree core.excludesFile mine;"
            + " echo src >mine"
      })
  void ignoresWhatGitDoes(String setUp) throws Exception {
    shell(TREE + setUp);
    assertThat(assertAgrees("tree"))
        .hasSizeLessThan(shell("find tree -name .git -prune -o ! -type d -printf x").length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      [include] → true
      [includeIf "gitdir:~/tree/"] → true
      [includeIf "gitdir:./tree/.git"] → true
      [includeIf "gitdir:tree/"] → true
      [includeIf "gitdir:TREE/"] → false
      [includeIf "gitdir/i:TREE/"] → true
      [includeIf "gitdir:/tree/"] → false
      [includeIf "onbranch:ma*"] → true
      [includeIf "onbranch:other"] → false
      [includeIf "hasconfig:remote.*.url:https://example.org/**"] → true
      [includeIf "hasconfig:remote.*.url:https://example.com/**"] → false
      [includeIf "unknown:x"] → false
      """)
  void followsIncludes(String header, boolean holds) throws Exception {
    environment.put("HEADER", header);
    shell(
        TREE
            + """
            git config remote.origin.url https://example.org/a/b.git
            cd; mkdir more; echo src >first; echo build >second
            printf '[core]\\nexcludesFile=~/first\\n%s\\npath=more/a\\n' "$HEADER" >>.gitconfig
            printf '[include]\\npath=missing\\npath=b\\n' >more/a
            printf '[core]\\nexcludesFile=~/second\\n' >more/b
            """);
    assertThat(assertAgrees("tree")).contains(holds ? "src/a.scm" : "build/a.scm").hasSize(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "XDG_CONFIG_HOME=~/xdg",
        "GIT_CONFIG_GLOBAL=~/settings",
        "GIT_CONFIG_NOSYSTEM=0 GIT_CONFIG_SYSTEM=~/settings",
        "GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.excludesFile GIT_CONFIG_VALUE_0=~/xdg/git/ignore"
      })
  void followsTheEnvironment(String variables) throws Exception {
    shell(TREE + "cd; mkdir -p xdg/git; echo src >xdg/git/ignore");
    shell("git config -f settings core.excludesFile ~/xdg/git/ignore");
    for (String variable : variables.split(" ")) {
      environment.put(variable.split("=")[0], variable.split("=")[1].replace("~", home.toString()));
    }
    assertThat(assertAgrees("tree")).doesNotContain("src/a.scm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"USERPROFILE", "HOMEPATH"})
  void findsTheUsersSettingsAsOnWindows(String variable) throws Exception {
    shell(TREE + "echo src >~/mine; git config --global core.excludesFile '~/mine'");
    environment.put(variable, environment.remove("HOME"));
    assertThat(taken("tree")).contains("build/a.scm").doesNotContain("src/a.scm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git update-index --index-version 2",
        "git add -Nf c.gen",
        "git add -Nf c.gen; git update-index --index-version 4",
        "git update-index --untracked-cache; git status",
        "git config splitIndex.maxPercentChange 100; git update-index --split-index;"
            + " git rm -q --cached b.gen; git add -f c.gen; echo x >src/b.gen; git add -f src/b.gen",
        "git update-index --index-version 4 --split-index",
        "git sparse-checkout set --sparse-index src; touch src/new.gen"
      })
  void readsEveryFormOfIndex(String change) throws Exception {
    for (String format : List.of("sha1", "sha256")) {
      environment.put("FORMAT", "--object-format=" + format);
      shell(
          "rm -rf tree;"
              + TREE
              + """
              touch "src/$(printf %0200d 0).gen"; git add .; git rm -q --cached c.gen src/c.gen
              echo '*.gen' >.gitignore; git commit -qm x
              """
              + change);
      assertThat(assertAgrees("tree")).contains("src/b.gen").doesNotContain("src/c.gen");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesOnRandomPatterns(boolean ignoreCase) throws Exception {
    shell(
        "git init -q tree; cd tree; git config core.ignoreCase "
            + ignoreCase
            + "; mkdir -p {a,b,ab}/{a,b}/a; for folder in . */ */*/ */*/*/; do"
            + " touch $folder/{aa,ba,B,a.b,'a b','a ','!a','#','[','*',-,'\\'}; done");
    String[] parts = {
      "a",
      "a",
      "b",
      "B",
      "/",
      "/",
      "*",
      "*",
      "**",
      "**/",
      "/**",
      "?",
      ".",
      " ",
      "\\ ",
      "!",
      "\\!",
      "#",
      "[ab]",
      "[!a]",
      "[^b]",
      "[a-c]",
      "[[:alpha:]]",
      "\\[",
      "]",
      "\\*",
      "\\\\",
      "-",
      "\\a",
      "\t"
    };
    Random random = new Random(220);
    for (int round = 0; round < 60; round++) {
      StringBuilder patterns = new StringBuilder("[a\nb\\\n");
      for (int i = 0; i < 6; i++) {
        StringBuilder line = new StringBuilder(random.nextInt(4) == 0 ? "!" : "");
        random.ints(1 + random.nextInt(4), 0, parts.length).forEach(n -> line.append(parts[n]));
        // Against its manual, git may let a** cross folders. Five stars are over the limit.
        if (!line.toString().matches(".*[^/*]\\*{2,}/.*|(.*\\*){5}.*")) {
          patterns.append(line).append('\n');
        }
      }
      Files.writeString(home.resolve("tree/.gitignore"), patterns);
      assertThat(taken("tree")).as("%s", patterns).isEqualTo(judged("tree"));
    }
  }

  @Test
  void aTrackedFileMayChangeCaseWhereCaseIsIgnored() throws Exception {
    shell(TREE + "echo '*.tmp' >.gitignore; git config core.ignoreCase true; git add -f src/D.TMP");
    assertThat(shell("cd tree; mv src SRC; git ls-files --others --ignored --exclude-standard"))
        .contains("SRC/deep/D.TMP")
        .doesNotContain("SRC/D.TMP");
    assertThat(taken("tree")).contains("SRC/D.TMP").doesNotContain("SRC/deep/D.TMP");
  }

  @Test
  void takesAllOfANamedFolderThatIsIgnoredWhole() throws Exception {
    shell(TREE + "printf 'build\\n*.gen\\n' >.gitignore");
    assertThat(taken("tree/build")).hasSize(8);
    assertThat(taken("tree/build/out")).hasSize(4);
    assertThat(assertAgrees("tree/src/deep")).containsExactly("D.TMP", "a.scm");
    shell("git -C tree add -f build/a.scm");
    assertThat(assertAgrees("tree/build")).containsExactly("a.scm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
      echo nonsense >.git/index → index, so ignore patterns apply to tracked files too: it is damaged
      git update-index --split-index; rm .git/sharedindex.* → is missing
      rm .git/index; mkfifo .git/index → not a regular file
      rm -r .git; echo 'gitdir: ../gone' >.git → .git leads to no repository
      printf '[a]\\n\\n[core\\nignorecase\\n' >.git/config → config:3: this section is malformed
      printf '[include]\\npath=config\\npath=config\\n' >>.git/config → perhaps in a circle
      echo '*a*a*a*a*b' >>.gitignore → .gitignore:2: this pattern doesn't apply
      echo '**/a/**/a/**/a/**/a/**/b' >>.gitignore → .gitignore:2: this pattern doesn't apply
      truncate -s 17M src/.gitignore → src/.gitignore, so its patterns don't apply
      git add .; git commit -qm x; git sparse-checkout set --sparse-index src; mkdir -p build; touch build/new.gen → build is outside the sparse checkout
      """)
  void warnsOfWhatItCannotKnow(String damage, String warning) throws Exception {
    shell(TREE + "echo '*.gen' >.gitignore; git add .;" + damage);
    assertThat(taken("tree")).contains("src/a.scm").doesNotContain("src/b.gen");
    assertThat(notes).singleElement().asString().contains(warning);
  }

  @Test
  void anIndexThatIsCutOrChangedAnywhereIsAtWorstAWarning() throws Exception {
    shell(TREE + "echo '*.gen' >.gitignore; git add -f src/b.gen b.gen");
    for (String form : List.of("--index-version 2", "--index-version 4", "--split-index")) {
      shell("git -C tree update-index " + form);
      Path index = home.resolve("tree/.git/index");
      byte[] whole = Files.readAllBytes(index);
      for (int i = 0; i < whole.length; i++) {
        byte[] changed = whole.clone();
        changed[i] ^= (byte) 0xff;
        for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
          Files.write(index, damaged);
          assertThat(taken("tree")).contains("a.scm").doesNotContain("c.gen");
        }
      }
      Files.write(index, whole);
    }
    assertThat(notes).isNotEmpty().allMatch(note -> note.contains("tracked files too"));
  }

  private Set<String> assertAgrees(String folder) throws Exception {
    Set<String> taken = taken(folder);
    assertThat(taken).isEqualTo(judged(folder));
    assertThat(notes).isEmpty();
    return taken;
  }

  private Set<String> judged(String folder) throws Exception {
    Set<String> files = new TreeSet<>(List.of(shell("cd " + folder + ";" + JUDGE).split("\0")));
    files.remove("");
    return files;
  }

  private Set<String> taken(String named) throws IOException {
    Path folder = home.resolve(named);
    Project project =
        Project.around(
            folder, new Walk.Environment(home, environment, InputStream.nullInputStream()));
    return new TreeSet<>(taken(folder, "", GitIgnores.in(project, environment, notes::add)));
  }

  private static List<String> taken(Path folder, String prefix, GitIgnores ignores)
      throws IOException {
    List<String> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.filter(entry -> !entry.endsWith(".git")).toList()) {
        boolean isFolder = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
        String path = prefix + GitPaths.nameOf(entry);
        if (!ignores.ignores(entry, isFolder)) {
          boolean hasGit = Files.exists(entry.resolve(".git"));
          files.addAll(
              isFolder ? taken(entry, path + "/", ignores.enter(entry, hasGit)) : List.of(path));
        }
      }
    }
    return files;
  }

  private String shell(String script) throws Exception {
    Path errors = home.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-ec", script)
            .directory(home.toFile())
            .redirectError(errors.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    assertThat(process.waitFor()).as(Files.readString(errors, ISO_8859_1)).isZero();
    return output;
  }
}
