package dev.vmpager.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notices of the libraries in the jar. */
class NoticesIT {
    private static final String NOTICES = "META-INF/licenses/";
    private static final Pattern LIBRARY = Pattern.compile("/(?:shaded|webjars)/([^/]+)/");

    @Test
    void jar_hasANoticeForEachLibraryAndNoOther() throws IOException {
        try (JarFile jar = new JarFile(Jvm.JAR.toFile())) {
            List<String> files = jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(JarEntry::getName)
                    .toList();
            List<String> expected = files.stream()
                    .map(LIBRARY::matcher)
                    .filter(Matcher::find)
                    .map(library -> NOTICES + library.group(1) + ".txt")
                    .distinct()
                    .toList();

            assertThat(files)
                    .filteredOn(name -> name.matches("(?i).*(licen[cs]e|notice|copying).*"))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "asm, INRIA, Redistributions in binary form",
        "gson, Gson, Apache License",
        "picocli, picocli, Apache License",
        "aircompressor, aircompressor, Apache License",
        "fastcsv, Oliver Siegmar, Permission is hereby granted",
        "uplot, Leon Sorokin, Permission is hereby granted"
    })
    void notice_isThatLibrarysOwn(String library, String whose, String terms) throws IOException {
        try (JarFile jar = new JarFile(Jvm.JAR.toFile())) {
            byte[] notice =
                    jar.getInputStream(jar.getEntry(NOTICES + library + ".txt")).readAllBytes();

            assertThat(new String(notice, UTF_8)).contains(whose, terms);
        }
    }
}
