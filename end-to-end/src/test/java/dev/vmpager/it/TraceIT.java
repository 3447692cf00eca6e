package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.trace.TraceReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.real.H2Sql;
import programs.replay.ManyKinds;
import programs.replay.Mixed;
import programs.replay.Unruly;

/** Live runs, their traces, and the replays of those. */
class TraceIT {
    private static final String MEMORY = "frames=24,page=512";

    @TempDir
    Path folder;

    private Run record(String options, Class<?> program, String... arguments) {
        return Jvm.in(folder)
                .agent(MEMORY + "," + options)
                .run(program, arguments)
                .assertSucceeded();
    }

    private Run record(String options) {
        return record(options, Mixed.class, "3");
    }

    private List<JsonObject> replay(String trace, String policies) {
        Run run = Jvm.in(folder)
                .cli("simulate", trace, "--json", "--policy", policies)
                .assertSucceeded();
        assertThat(run.err()).isEmpty();
        return JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("results").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static void assertSameCounts(JsonObject replayed, Run live) {
        for (String key :
                List.of("references", "writes", "faults", "coldFaults", "swapIns", "evictions", "writeBacks")) {
            assertThat(replayed.get(key).getAsLong())
                    .as("%s of %s", key, replayed)
                    .isEqualTo(live.total(key));
        }
    }

    @Tag("slow")
    @Test
    void everyPolicy_countsTheSameLiveAndReplayed() throws IOException {
        Run first = record("trace=first.vmt");
        long digest = digest("first.vmt");
        assertThat(first.total("foreignWrites")).isPositive();
        assertThat(first.total("writeBacks")).isPositive();

        List<JsonObject> replays = replay("first.vmt", "all");

        assertThat(replays).hasSize(BuiltIn.values().length);
        replays.forEach(replayed -> {
            String policy = replayed.get("policy").getAsString();
            Run live = record("trace=" + policy + ".vmt,policy=" + policy.replace("opt", "opt:trace=first.vmt"));
            assertThat(live.out()).isEqualTo(first.out());
            assertThat(digest(policy + ".vmt"))
                    .as("the references under %s", policy)
                    .isEqualTo(digest);
            assertSameCounts(replayed, live);
        });
    }

    @Test
    @Tag("slow")
    void trace_ofARealProgram_takesLessThanAByteAReference() throws IOException {
        Run live = Jvm.withBothCompilers(folder)
                .agent("memory=1m,trace=t.vmt")
                .run(H2Sql.class)
                .assertSucceeded();

        assertThat(Files.size(folder.resolve("t.vmt"))).isLessThan(live.total("references"));
        assertSameCounts(replay("t.vmt", "clock").get(0), live);
    }

    private long digest(String trace) {
        try (TraceReader reader = new TraceReader(Files.newInputStream(folder.resolve(trace)))) {
            long digest = 0;
            while (reader.next()) {
                digest = 31 * digest + Objects.hash(reader.address(), reader.width(), reader.kind());
            }
            return digest;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void trace_ofThreadsInterruptsAndOverflows_holdsWhatWasCounted() throws IOException {
        Run live = Jvm.withBothCompilers(folder)
                .agent(MEMORY + ",trace=t.vmt,policy=wsclock")
                .run(Unruly.class)
                .assertSucceeded();

        assertSameCounts(replay("t.vmt", "wsclock").get(0), live);
        Set<Long> threads = new HashSet<>();
        long inWork = 0;
        try (TraceReader reader = new TraceReader(Files.newInputStream(folder.resolve("t.vmt")))) {
            while (reader.next()) {
                Place site = reader.sites().get(reader.site()).place();
                if (site.method().equals("work")) {
                    threads.add(reader.thread());
                    inWork++;
                    assertThat(reader.width()).isEqualTo(Long.BYTES);
                    assertThat(reader.origins().get(reader.origin()).type()).isEqualTo("long[]");
                }
            }
        }
        assertThat(threads).hasSize(3);
        assertThat(inWork).isEqualTo(live.inMethod("work", "references"));
    }

    @Test
    void trace_ofAHaltedRun_replaysWithAWarning() {
        record("trace=t.vmt", Unruly.class, "halt");

        Run replay = Jvm.in(folder).cli("simulate", "t.vmt").assertSucceeded();

        assertThat(replay.err())
                .containsPattern("warning: t.vmt: the trace was cut short.* hold [1-9][\\d,]{6,} references");
    }

    @Tag("slow")
    @Test
    void liveOpt_onAnotherRun_stops() {
        record("trace=t.vmt");
        Map<String, String> messages = Map.of("4", "which ends after", "2", "it ended after", "-1", "is to page");

        messages.forEach((rounds, message) -> {
            Run run = Jvm.in(folder).agent(MEMORY + ",policy=opt:trace=t.vmt").run(Mixed.class, rounds);
            assertThat(run.err())
                    .contains("the run has diverged from the trace", message)
                    .hasLineCount(1);
            assertThat(run.exitCode()).isEqualTo(1);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "policy=opt, a live run needs the future",
        "policy=opt:trace=none.vmt, no such file",
        "trace=no/folder/t.vmt, cannot write the file"
    })
    void badOption_stopsBeforeMain(String options, String message) {
        Run run = Jvm.in(folder).agent(options).run(Mixed.class, "1");

        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Tag("slow")
    @Test
    void ownPolicy_runsLiveUncounted_andIsNamedWhenWrong() throws IOException {
        String source = """
                import dev.vmpager.policy.*;
                import java.util.*;
                public class Mine implements ReplacementPolicy {
                    private final Set<Integer> order = new LinkedHashSet<>();
                    public void onLoad(int frame) { onHit(frame); }
                    public void onHit(int frame) { order.remove(frame); order.add(frame); }
                    public int victim() { int[] large = new int[1000]; return %s + large[0]; }
                }
                """;
        Files.writeString(folder.resolve("Mine.java"), source.formatted("order.stream().findFirst().orElseThrow()"));
        Files.writeString(folder.resolve("Wrong.java"), source.formatted("-1"));

        Run live = record("trace=t.vmt,policy=Mine.java");
        Run wrong = Jvm.in(folder).agent(MEMORY + ",policy=Wrong.java").run(Mixed.class, "1");

        assertThat(replay("t.vmt", "lru,Mine.java"))
                .hasSize(2)
                .allSatisfy(replayed -> assertSameCounts(replayed, live));
        assertThat(live.warnings()).isEmpty();
        assertThat(wrong.err()).contains("the policy Mine chose frame -1").hasLineCount(1);
        assertThat(wrong.exitCode()).isEqualTo(1);
    }

    @Test
    void zstd_isReadWithoutANotice() {
        Run convert =
                Jvm.in(folder).cli("convert", "--refs", "1 2 1", "-o", "t.zst").assertSucceeded();

        assertThat(convert.err()).hasLineCount(1);
        assertThat(Jvm.in(folder).cli("convert", "t.zst").assertSucceeded())
                .extracting(Run::out, Run::err)
                .containsExactly("1\n2\n1\n", "");
    }

    /** Beside a whole trace, the reduced one is made from that, on another thread. Alone, it is made as the hits happen. */
    @Test
    void reducedTrace_isTheSameWithAWholeOneAndWithout() {
        Jvm.in(folder)
                .agent("frames=16,reduced-trace=alone.vmt")
                .run(ManyKinds.class)
                .assertSucceeded();
        Run both = Jvm.in(folder)
                .agent("frames=16,reduced-trace=beside.vmt,trace=whole.vmt")
                .run(ManyKinds.class)
                .assertSucceeded();

        assertThat(both.total("references")).isGreaterThan(4_000_000);
        assertThat(both.total("faults")).isGreaterThan(10_000);
        assertThat(folder.resolve("alone.vmt")).hasSameBinaryContentAs(folder.resolve("beside.vmt"));
    }
}
