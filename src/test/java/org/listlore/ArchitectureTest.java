package org.listlore;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each package has one job, and each big library is known to one package. */
class ArchitectureTest {
  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .importPackages("org.listlore")
          .that(describe("are in src/main", ArchitectureTest::isInMain));

  private static boolean isInMain(JavaClass type) {
    String file = type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    return Files.exists(Path.of("src", "main", "java", file));
  }

  @Test
  void packagesAreFreeOfCycles() {
    slices().matching("org.listlore.(*)..").should().beFreeOfCycles().check(PROGRAM);
  }

  @ParameterizedTest
  @CsvSource({
    "ingest, org.apache.james..",
    "ingest, org.jsoup..",
    "store, java.sql..",
    "store, org.sqlite..",
    "embedding, ai.onnxruntime..",
    "index, org.apache.lucene..",
    "discord, net.dv8tion..",
    "web, io.javalin..",
    "web, org.eclipse.jetty..",
    "web, io.micrometer..",
    "cli, picocli.."
  })
  void onlyOnePackageUsesALibrary(String owner, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.listlore." + owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PROGRAM);
  }
}
