package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.sites.BlindSpot;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("EnumOrdinal")
class BlindSpotMarksTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int first;
        int second;

        static byte buffer(ByteBuffer bytes) {
            return bytes.get(0);
        }

        int twoFields() {
            return first + second;
        }
    }

    private static List<String> marks(Rewriting rewriting, String method) {
        return rewriting.method(Fixture.class, method).steps().stream()
                .filter(step -> step.contains("blind"))
                .toList();
    }

    private static String markOf(BlindSpot spot) {
        return "CallBridge.blind(" + spot.ordinal() + ")";
    }

    @Test
    void callThatTheModelLeavesOut_isMarkedOnlyUnderTheModel() {
        assertThat(marks(Rewriting.asApplication(), "buffer")).containsExactly(markOf(BlindSpot.BUFFERS));
        assertThat(marks(Rewriting.asApplication().withRealLayout(), "buffer")).isEmpty();
    }

    @Test
    void blockOfExcludedCode_isMarkedOnce() {
        assertThat(marks(Rewriting.as(Mode.UNCOUNTED), "twoFields")).containsExactly(markOf(BlindSpot.EXCLUDED_CODE));
        assertThat(marks(Rewriting.asApplication(), "twoFields")).isEmpty();
    }
}
