package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles test programs that cannot be among the tests' own sources. */
final class Sources {
    private Sources() {}

    /** Writes a file below {@code folder} and returns it. */
    static Path write(Path folder, String name, CharSequence text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static Path resource(Path folder, String name) throws IOException {
        try (InputStream in = Sources.class.getResourceAsStream("/" + name)) {
            return write(folder, name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    /** Compiles with no debugging information, into {@code folder}. */
    static void compile(Path folder, Path... sources) {
        Stream<String> options = Stream.of(
                "-g:none", "-proc:none", "--release", "17", "-cp", folder.toString(), "-d", folder.toString());
        String[] arguments =
                Stream.concat(options, Stream.of(sources).map(Path::toString)).toArray(String[]::new);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
    }
}
