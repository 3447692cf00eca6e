package dev.vmpager;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to what their {@code package-info.java} files say. */
class ArchitectureTest {
    private static final String INTERNAL = "dev.vmpager.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.vmpager");

    @Test
    void packages_formNoCycle() {
        slices().matching("dev.vmpager.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackage_saysWhatItIsFor() {
        assertThat(CLASSES)
                .allMatch(type -> type.getPackage().tryGetPackageInfo().isPresent());
    }

    @ParameterizedTest
    @CsvSource({
        "jvm, ''",
        "text, ''",
        "threads, jvm",
        "paging, ''",
        "store, jvm paging text threads",
        "policies, paging store text",
        "result, paging text",
        "sites, result",
        "heap, jvm paging processes result sites store threads"
    })
    void corePackage_usesOnlyWhatItMay(String name, String allowed) {
        Set<String> used = new TreeSet<>();
        for (JavaClass type : CLASSES.getPackage(INTERNAL + name).getClasses()) {
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency ->
                            dependency.getTargetClass().getBaseComponentType().getPackageName())
                    .filter(target -> target.startsWith(INTERNAL) && !target.equals(INTERNAL + name))
                    .forEach(target -> used.add(target.substring(INTERNAL.length())));
        }

        assertThat(used).isSubsetOf(allowed.split(" "));
    }

    @Test
    void jdkInternals_areKnownToOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "jvm")
                .and()
                .doNotHaveSimpleName("BootDefiner")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jdk.internal.misc", "jdk.internal.access", "sun..")
                .check(CLASSES);
    }

    /** The boot loader cannot find any other class, which would show only when that code first ran. */
    @Test
    void bootClasses_useOnlyEachOther() throws ReflectiveOperationException {
        Method isPart = Class.forName(INTERNAL + "agent.start.BootClasses").getDeclaredMethod("isPart", String.class);
        isPart.setAccessible(true);
        List<String> strays = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (type.getPackageName().endsWith(".bridge")
                    || (boolean) isPart.invoke(null, type.getName().replace('.', '/'))) {
                for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                    String target =
                            dependency.getTargetClass().getBaseComponentType().getName();
                    boolean isOurs = target.startsWith("dev.vmpager.") || target.startsWith("com.google.");
                    if (isOurs && !(boolean) isPart.invoke(null, target.replace('.', '/'))) {
                        strays.add(dependency.getDescription());
                    }
                }
            }
        }

        assertThat(strays).isEmpty();
    }
}
