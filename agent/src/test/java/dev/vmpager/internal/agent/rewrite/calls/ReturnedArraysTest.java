package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.junit.jupiter.api.Test;

class ReturnedArraysTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int[] primitives(int[] values) {
            return values;
        }

        int[][] rows(int[][] values) {
            return values;
        }
    }

    @Test
    void primitiveArray_isReturnedThroughTheBridge() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "primitives").steps())
                .containsExactly("RawBridge.returning(values)", "return (int[]) returning()");
    }

    @Test
    void arrayOfArrays_isNot() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "rows").steps())
                .containsExactly("return values");
    }

    @Test
    void jdksMethod_isLeftAlone() {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, "primitives").isUnchanged())
                .isTrue();
    }
}
