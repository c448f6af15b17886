package hashbang.reader;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import gnu.kawa.io.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layout that docs/architecture.md describes. */
class LayersTest {
  private static final String API = "hashbang.reader";
  private static final String INTERNAL = API + ".internal.";
  private static final List<String> LOWEST_FIRST =
      Stream.of(
              "text",
              "syntax",
              "encoding",
              "routing",
              "scan",
              "macros",
              "kawa.fields",
              "kawa.ports",
              "kawa.install")
          .map(name -> INTERNAL + name)
          .toList();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    for (int i = 0; i + 1 < LOWEST_FIRST.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(LOWEST_FIRST.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              LOWEST_FIRST.subList(i + 1, LOWEST_FIRST.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theLayersDoNotCallBackThroughTheApi() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Hashbang.class, Hooks.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheKawaLayersKnowItsPortsAndTables() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .and()
        .resideOutsideOfPackage(INTERNAL + "kawa..")
        .and()
        .doNotHaveSimpleName("Atoms") // It has Kawa parse a token, from a string port of its own.
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("gnu.kawa.io..", "gnu.kawa.lispexpr..")
                .and(not(type(Path.class)))) // It is only the name of a file.
        .check(CLASSES);
  }

  @Test
  void onlyOnePackageOpensPrivateFields() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "kawa.fields")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(java.lang.reflect.Field.class, java.lang.reflect.Method.class)
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    for (JavaClass type : CLASSES.getPackage(API).getClasses()) {
      assertThat(type.getMembers())
          .filteredOn(member -> !type.isAnonymousClass())
          .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
          .flatMap(member -> member.getAllInvolvedRawTypes())
          .noneMatch(involved -> involved.getName().startsWith(INTERNAL));
    }
  }

  @Test
  void eachPackageIsInTheOrderAndCanBeTakenInAtAGlance() {
    classes()
        .that()
        .resideOutsideOfPackage(API)
        .should()
        .resideInAnyPackage(LOWEST_FIRST.toArray(String[]::new))
        .check(CLASSES);
    Map<String, Long> files =
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(groupingBy(JavaClass::getPackageName, counting()));
    assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThan(16));
  }
}
