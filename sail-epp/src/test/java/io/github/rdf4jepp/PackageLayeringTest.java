package io.github.rdf4jepp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each package to the "Uses …" of its {@code package-info.java}, so that the comment cannot go stale. */
class PackageLayeringTest {
    private static final String ROOT = "io.github.rdf4jepp";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(EppSail.class.getProtectionDomain().getCodeSource().getLocation());

    static Stream<String> packages() {
        return PRODUCT.stream().map(JavaClass::getPackageName).distinct().sorted();
    }

    @ParameterizedTest
    @MethodSource("packages")
    void aPackageUsesOnlyThePackagesThatItsCommentNames(String name) {
        assertThat(usedBy(name).filter(target -> !allows(name, target)))
                .as("what %s uses beyond \"%s\"", name, statedBy(name))
                .isEmpty();
    }

    @Test
    void noPackageDependsOnOneThatCallsIt() {
        slices().matching("io.github.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEngineKnowsNothingOfSparqlOrSails() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".internal.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.eclipse.rdf4j.query.algebra..",
                        "org.eclipse.rdf4j.query.parser..",
                        "org.eclipse.rdf4j.sail..",
                        "org.eclipse.rdf4j.repository..")
                .check(PRODUCT);
    }

    /** RDF4J 6 has no HttpClient 4. */
    @Test
    void onlyTheHttpPackageUsesAnHttpLibraryAndNoneUsesTheHosts() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + ".internal.http")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.hc..", "java.net.http..")
                .check(PRODUCT);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.http..")
                .check(PRODUCT);
    }

    private static boolean allows(String name, String target) {
        String stated = statedBy(name);
        if (target.equals(ROOT)) {
            return stated.contains("the root package");
        }
        return target.equals(ROOT + ".internal.host")
                || target.equals(ROOT + ".internal.tuning")
                || names(stated, target)
                || target.contains(".internal.") && stated.contains("internal packages")
                || stated.contains("packages below")
                        && usedBy(name).anyMatch(upper -> names(stated, upper) && isBelow(target, upper));
    }

    private static boolean names(String stated, String target) {
        String name = target.substring(target.lastIndexOf('.') + 1);
        return stated.contains(name + "}") || stated.contains("the " + name);
    }

    private static boolean isBelow(String target, String upper) {
        return usedBy(upper).anyMatch(lower -> lower.equals(target) || isBelow(target, lower));
    }

    private static Stream<String> usedBy(String name) {
        return PRODUCT.stream()
                .filter(type -> type.getPackageName().equals(name))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(target -> target.startsWith(ROOT) && !target.equals(name))
                .distinct();
    }

    private static String statedBy(String name) {
        try {
            String comment = Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .replaceAll("\\s+(\\*\\s+)?", " ");
            assertThat(comment).contains("Uses ");
            return comment.substring(comment.indexOf("Uses "), comment.indexOf("*/"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
