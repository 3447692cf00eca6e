package dev.vmpager.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** A profile throws the page away, so only this would show that it no longer reaches the charts. */
    @Test
    void rehearsal_makesAWholePage(@TempDir Path folder) throws IOException {
        assertThat(Rehearsal.run(folder.resolve("made-up.vmt"))).contains("\"policy\":\"opt\"", "Main.java");
    }
}
