package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.trace.ReferenceKind;
import dev.vmpager.internal.trace.TraceHeader;
import dev.vmpager.internal.trace.TraceOrigin;
import dev.vmpager.internal.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LongReplayIT {
    private static final long REFERENCES = 200_000_000;
    private static final int PAGES = 100_000;
    private static final int FRAMES = 4096;

    @TempDir
    Path folder;

    /** On a loop, lru always faults, and mru is as good as opt. */
    @Test
    void twoHundredMillionReferences_replayInASmallHeap() throws IOException {
        try (TraceWriter writer = new TraceWriter(
                Files.newOutputStream(folder.resolve("loop.vmt")), new TraceHeader(4096, FRAMES, "lru"))) {
            Place place = new Place("Loop", "main", 1, "Loop.java");
            int site = writer.addSite(place);
            int origin = writer.addOrigin(new TraceOrigin(place, "long[]", DataKind.OFF_HEAP));
            for (long i = 0; i < REFERENCES; i++) {
                writer.reference(i % PAGES * 4096, Long.BYTES, ReferenceKind.READ, site, origin);
            }
            writer.finish();
        }

        Run run = Jvm.withBothCompilers(folder)
                .flags("-Xmx512m")
                .cli("simulate", "loop.vmt", "--json", "--policy", "lru,mru,opt")
                .assertSucceeded();

        List<Long> faults =
                JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("results").asList().stream()
                        .map(row -> row.getAsJsonObject().get("faults").getAsLong())
                        .toList();
        assertThat(faults.get(0)).isEqualTo(REFERENCES);
        assertThat(faults.get(2)).isEqualTo(faults.get(1)).isLessThan(REFERENCES);
    }
}
