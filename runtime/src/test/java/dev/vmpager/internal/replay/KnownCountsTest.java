package dev.vmpager.internal.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.trace.ReferenceKind;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The fault counts in libcachesim.tsv are those of libCacheSim, commit aa0fc40, with unit sizes and its defaults. */
class KnownCountsTest {
    private static final Map<String, ReferenceString> STRINGS = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "zipf, 120d49a2143e6969a102800b11ab3cfc1f7aca86381eb16fb80d382fd52b4831",
        "loop, c3fe7e74965ae3056e5a5ee74ef97c396df39f65fd84853b88691021ddbc13fd",
        "scan-hot, 30989fcd37d77568c3d771973481b5da496ad106e62065dd8fb21355b9d88df1",
        "phases, d85e4dc5040058ea93d04b4c1c552e62e48a360b40748a2a9ecb6014205e8773",
        "matmul, 472eeb33e5c11febb477d9ad60945998bb781e8cc37e8ba72acb26337d21de58"
    })
    void shapes_areTheTracesThatWereMeasured(String shape, String sha256) throws NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (long page : TraceShapes.make(shape, 200_000, 1)) {
            digest.update((page + "\n").getBytes(UTF_8));
        }

        assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(sha256);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "libcachesim.tsv", delimiter = '\t', numLinesToSkip = 1)
    void replay_matchesLibCacheSim(String shape, int count, long seed, int frames, String policy, long faults) {
        ReferenceString string =
                STRINGS.computeIfAbsent(shape + count + seed, key -> stringOf(TraceShapes.make(shape, count, seed)));
        PolicySpec spec = PolicySpec.parse(policy.equals("clock") ? "clock:insert=0" : policy);

        long counted = new Replay(string, spec, frames).run(0).faults();

        // libCacheSim's LIRS departs a little from the paper's.
        assertThat(counted).isCloseTo(faults, withinPercentage(policy.equals("lirs") ? 0.5 : 0));
    }

    private static ReferenceString stringOf(long[] pages) {
        ReferenceString string = new ReferenceString(1, Long.MAX_VALUE);
        for (long page : pages) {
            string.reference(page, 1, ReferenceKind.READ);
        }
        string.finish();
        return string;
    }
}
