package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArrayCopyCallsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        void copy(Object from, Object to, int count) {
            System.arraycopy(from, 1, to, 2, count);
        }
    }

    @ParameterizedTest
    @EnumSource
    void arraycopy_inEveryMode_goesToTheBridge(Mode mode) {
        assertThat(Rewriting.as(mode).method(Fixture.class, "copy").steps())
                .containsExactly("ArrayBridge.arraycopy(from, 1, to, 2, count, site0:" + mode + ")", "return");
    }

    @Test
    void namesake_isLeftAlone() {
        assertThat(Rewriting.as(Mode.UNCOUNTED)
                        .callOf("Other", "arraycopy", "(Ljava/lang/Object;ILjava/lang/Object;II)V")
                        .isUnchanged())
                .isTrue();
    }
}
