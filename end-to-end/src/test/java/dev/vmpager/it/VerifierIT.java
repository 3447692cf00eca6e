package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.hazards.LinkAll;
import programs.hazards.RawMethodAudit;

/** Whole libraries and the JDK itself, rewritten and then checked by the JVM's verifier. */
class VerifierIT {
    @TempDir
    Path folder;

    @Test
    void everyClassOfAJarFromBeforeStackMaps_verifies() {
        everyClassOfAJar_verifies("commons-collections-2");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"antlr-2", "kotlin-stdlib", "groovy-4", "guava-3", "ecj-", "h2-", "lucene-core"})
    void everyClassOfAJar_verifies(String name) {
        String jar = Jvm.library(name).toString();
        Run plain = Jvm.in(folder).run(LinkAll.class, jar);

        Jvm.in(folder).agent("").run(LinkAll.class, jar).assertSameAs(plain);

        assertThat(plain.out()).containsPattern("linked \\d{3,}");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"java.base", "java.desktop"})
    void everyClassOfAJdkModule_verifies(String module) {
        Run plain = Jvm.in(folder).flags("-Xverify:all").run(LinkAll.class, module);

        Jvm.in(folder)
                .flags("-Xverify:all")
                .agent("")
                .run(LinkAll.class, module)
                .assertSameAs(plain);
    }

    @Test
    void everyRawMethodOfTheJdk_hasARule() throws Exception {
        Path programs = Path.of(RawMethodAudit.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        Run audit = Jvm.in(folder)
                .flags("--add-modules=ALL-SYSTEM")
                .classPath(Jvm.JAR, programs)
                .run(RawMethodAudit.class)
                .assertSucceeded();

        assertThat(audit.out().strip()).matches("[3-9]\\d\\d raw methods");
    }
}
