package dev.vmpager;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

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

    @Test
    void everyPackage_usesOnlyWhatItMay() throws IOException {
        Map<String, List<String>> rules = rules();
        Map<String, Set<String>> used = new TreeMap<>();
        for (JavaClass type : CLASSES) {
            Set<String> targets = used.computeIfAbsent(shortName(type), name -> new TreeSet<>());
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(target -> target.getName().startsWith("dev.vmpager."))
                    .map(ArchitectureTest::shortName)
                    .forEach(targets::add);
        }

        assertThat(rules.keySet()).as("a rule for each package").containsExactlyInAnyOrderElementsOf(used.keySet());
        List<String> forbidden = new ArrayList<>();
        used.forEach((name, targets) -> targets.stream()
                .filter(target ->
                        !target.equals(name) && rules.get(name).stream().noneMatch(rule -> covers(rule, target)))
                .forEach(target -> forbidden.add(name + " -> " + target)));
        assertThat(forbidden).as("uses that packages.txt does not allow").isEmpty();
    }

    private static Map<String, List<String>> rules() throws IOException {
        try (InputStream in = ArchitectureTest.class.getResourceAsStream("packages.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split("[: ]+")))
                    .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
        }
    }

    private static String shortName(JavaClass type) {
        return type.getPackageName().replace(INTERNAL, "").replace("dev.vmpager", "api");
    }

    private static boolean covers(String rule, String name) {
        return rule.endsWith("*") ? (name + ".").startsWith(rule.replace("*", ".")) : rule.equals(name);
    }

    @Test
    void classesOfPaging_formNoCycle() {
        SliceAssignment byTopLevelClass = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getName().startsWith(INTERNAL + "paging.")
                        ? SliceIdentifier.of(topLevelName(type))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the classes of paging";
            }
        };

        slices().assignedFrom(byTopLevelClass).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void commands_areUsedOnlyByMain() {
        List<JavaClass> commands = CLASSES.stream()
                .filter(type -> type.getName().endsWith("Command"))
                .toList();

        assertThat(commands)
                .isNotEmpty()
                .allSatisfy(command -> assertThat(command.getDirectDependenciesToSelf())
                        .extracting(dependency -> topLevelName(dependency.getOriginClass()))
                        .isSubsetOf(command.getName(), INTERNAL + "cli.Main"));
    }

    private static String topLevelName(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    @Test
    void classNames_areUsedOnce() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getPackageName().endsWith(".lessons"))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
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
