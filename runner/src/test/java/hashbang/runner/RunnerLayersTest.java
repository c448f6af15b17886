package hashbang.runner;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layout that docs/architecture.md describes. */
class RunnerLayersTest {
  private static final String ROOT = "hashbang.runner";

  /** Each package, and then the packages that it may use. The commands may use all. */
  private static final Map<String, String> MAY_USE =
      """
      host:
      args:
      kawa: host
      script: args host
      classpath: script host
      boot: script host
      deps.lock: script host
      deps: deps.lock classpath script host
      deps.maven: deps script host
      jvm: classpath args script host
      cache.constants: kawa host
      cache.watch: classpath kawa script host
      cache: cache.watch cache.constants classpath kawa script args host
      export.start: cache.constants boot args host
      export: export.start deps cache.constants boot classpath kawa script args host
      errors: boot kawa
      repl: errors boot kawa host
      """
          .lines()
          .map(line -> line.split(":", -1))
          .collect(Collectors.toMap(row -> ROOT + "." + row[0], row -> row[0] + row[1]));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void eachPackageUsesOnlyWhatItMay() {
    MAY_USE.forEach(
        (name, allowed) ->
            noClasses()
                .that()
                .resideInAPackage(name)
                .should()
                .dependOnClassesThat(
                    resideInAnyPackage(ROOT + "..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(packages(allowed))))
                .check(CLASSES));
  }

  @Test
  void eachPackageIsListedAndHasAtMostSixteenFiles() {
    Map<String, Long> files =
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(groupingBy(JavaClass::getPackageName, counting()));
    assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThan(17));
    files.remove(ROOT);
    assertThat(files.keySet()).isEqualTo(MAY_USE.keySet());
  }

  @Test
  void onlyTheCommandsAnExportedProgramAndAFailedOutputExit() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".export.start")
        .and()
        .doNotHaveSimpleName("StandardOutput")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheHostReadsVariables() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".host")
        .should()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .check(CLASSES);
  }

  /** A class archive is written by another JVM, and a start is a folder. Neither suits the host. */
  @Test
  void onlyTheHostAndTheJvmsCacheRenameFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + ".host", ROOT + ".jvm")
        .should()
        .callMethod(Files.class, "move", Path.class, Path.class, CopyOption[].class)
        .check(CLASSES);
  }

  @Test
  void onlyOneClassOpensKawasPrivateFields() {
    noClasses()
        .that()
        .doNotHaveSimpleName("KawaFields")
        .and()
        .doNotHaveSimpleName("SystemClassPath") // It opens the JDK's.
        .should()
        .callMethod(Field.class, "setAccessible", boolean.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheIsolatedPackageUsesMavenResolver() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".deps.maven")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.eclipse.aether..", "org.apache..", "eu.maveniverse..")
        .check(CLASSES);
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" ")).map(name -> ROOT + "." + name).toArray(String[]::new);
  }
}
