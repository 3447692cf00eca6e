package dev.vmpager.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.text.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TraceFormatTest {
    private static final TraceHeader HEADER = new TraceHeader(4096, 64, "clock");

    private static final List<DataKind> KINDS =
            List.of(DataKind.OFF_HEAP, DataKind.MIRRORED, DataKind.FIRST_TOUCHED, DataKind.STATICS);

    private record Event(long address, int width, int kind, Place site, TraceOrigin origin, long thread) {}

    /** Walks, field accesses and surprises, from sites and origins that appear as it goes. */
    private static List<Event> events(int count, long seed) {
        Random random = new Random(seed);
        List<Event> events = new ArrayList<>();
        while (events.size() < count) {
            Place site = new Place("demo.Café", "m" + random.nextInt(20), random.nextInt(3), "Café.java");
            Place field = new Place("demo.Node", "next", 0, "");
            TraceOrigin origin = new TraceOrigin(site, "int[]", KINDS.get(random.nextInt(4)));
            long address = random.nextLong() >>> (1 + random.nextInt(50));
            long stride = 8L * (random.nextInt(9) - 4);
            int width = 1 << random.nextInt(13);
            int kind = random.nextInt(3);
            long thread = 1L + random.nextInt(3);
            boolean paired = random.nextBoolean();
            for (int i = random.nextInt(10) == 0 ? 200 : random.nextInt(3); i >= 0; i--, address += stride) {
                events.add(new Event(address, width, kind, site, origin, thread));
                if (paired) {
                    events.add(new Event(address + 4, 4, ReferenceKind.READ, field, origin, thread));
                }
            }
        }
        return events;
    }

    private static byte[] write(List<Event> events) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Map<Object, Integer> numbers = new HashMap<>();
        try (TraceWriter writer = new TraceWriter(bytes, HEADER)) {
            for (Event event : events) {
                if (!numbers.containsKey(event.site)) {
                    numbers.put(event.site, writer.addSite(event.site));
                }
                if (!numbers.containsKey(event.origin)) {
                    numbers.put(event.origin, writer.addOrigin(event.origin));
                }
                writer.thread(event.thread);
                writer.reference(
                        event.address, event.width, event.kind, numbers.get(event.site), numbers.get(event.origin));
            }
            writer.finish();
        }
        return bytes.toByteArray();
    }

    /** Reads into {@code events} for as long as it can, and returns whether the trace was cut. */
    private static boolean read(byte[] trace, List<Event> events) throws IOException {
        try (TraceReader reader = new TraceReader(new ByteArrayInputStream(trace))) {
            assertThat(reader.header()).isEqualTo(HEADER);
            while (reader.next()) {
                events.add(new Event(
                        reader.address(),
                        reader.width(),
                        reader.kind(),
                        reader.sites().get(reader.site()).place(),
                        reader.origins().get(reader.origin()),
                        reader.thread()));
            }
            return reader.isCut();
        }
    }

    @Test
    void trace_readsBackAsWritten() throws IOException {
        List<Event> written = events(1_200_000, 1);
        List<Event> read = new ArrayList<>();

        assertThat(read(write(written), read)).isFalse();
        assertThat(read.equals(written)).isTrue();
    }

    /** The file is never to be written again: it stands for the traces that users already have. */
    @Test
    void versionOne_canStillBeRead() throws IOException {
        List<Event> read = new ArrayList<>();
        try (InputStream sample = getClass().getResourceAsStream("version1.vmt")) {
            assertThat(read(sample.readAllBytes(), read)).isFalse();
        }

        assertThat(read).isEqualTo(events(3000, 2));
    }

    @Test
    void steadyWalk_takesAlmostNoRoom() throws IOException {
        Event first = events(1, 1).get(0);
        List<Event> walk = LongStream.range(0, 100_000)
                .mapToObj(i -> new Event(8 * i, 8, ReferenceKind.READ, first.site, first.origin, 1))
                .toList();

        assertThat(write(walk)).hasSizeLessThan(200);
    }

    @Test
    void cutTrace_givesItsWholeBlocks() throws IOException {
        List<Event> written = events(400_000, 3);
        byte[] trace = write(written);
        Set<Integer> lengths = new HashSet<>();
        for (int tenths = 1; tenths <= 10; tenths++) {
            List<Event> read = new ArrayList<>();

            assertThat(read(Arrays.copyOf(trace, trace.length * tenths / 10 - 1), read))
                    .isTrue();
            assertThat(read.equals(written.subList(0, read.size()))).isTrue();
            lengths.add(read.size());
        }
        assertThat(lengths).hasSizeGreaterThan(2);
    }

    @Test
    void anyChangedByte_isRefused() throws IOException {
        byte[] trace = write(events(600, 4));
        Random random = new Random(4);
        for (int at = 0; at < trace.length; at++) {
            byte[] damaged = trace.clone();
            damaged[at] = (byte) (damaged[at] ^ (1 + random.nextInt(255)));

            assertThatThrownBy(() -> read(damaged, new ArrayList<>())).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void unknownRecord_isSkippedUnlessEssential() throws IOException {
        assertThat(read(withBlock(TraceFormat.RECORD, 100, 2, 7, 7, TraceFormat.RECORD, 9, 1, 0), new ArrayList<>()))
                .isFalse();
        assertThatThrownBy(() -> read(withBlock(TraceFormat.RECORD, 101, 0), new ArrayList<>()))
                .hasMessageContaining("needs a newer vmpager");
    }

    @Test
    void nonsense_withTheRightChecksums_isRefused() {
        Random random = new Random(5);
        for (int trial = 0; trial < 2000; trial++) {
            int[] bytes = random.ints(20, 0, 256).toArray();

            assertThatThrownBy(() -> read(withBlock(bytes), new ArrayList<>())).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void block_pastTheLimit_isRefused() {
        assertThatThrownBy(() -> read(withBlock(new int[TraceFormat.MAX_BLOCK_BYTES + 1]), new ArrayList<>()))
                .hasMessageContaining("larger than the limit of 1 MiB");
    }

    @Test
    void joinedTraces_areRefused() throws IOException {
        ByteArrayOutputStream twice = new ByteArrayOutputStream();
        twice.write(write(events(10, 6)));
        twice.write(write(events(10, 6)));

        assertThatThrownBy(() -> read(twice.toByteArray(), new ArrayList<>())).hasMessageContaining("cannot be joined");
    }

    /** A trace of a header and one block with these bytes. */
    private static byte[] withBlock(int... events) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (BlockWriter blocks = new BlockWriter(bytes, TraceFormat.MODEL_VERSION)) {
            byte[] header = {TraceFormat.RECORD, 1, 9, (byte) 0x80, 0x20, 64, 5, 'c', 'l', 'o', 'c', 'k'};
            blocks.write(header, header.length);
            EventOutput block = new EventOutput();
            Arrays.stream(events).forEach(block::putByte);
            blocks.write(block.bytes, block.length);
        }
        return bytes.toByteArray();
    }
}
