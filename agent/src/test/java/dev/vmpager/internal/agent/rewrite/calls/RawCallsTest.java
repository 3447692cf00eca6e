package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Output;
import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.lang.reflect.Array;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RawCallsTest {
    @SuppressWarnings({"unused", "UnnecessaryStringBuilder"})
    static class Fixture {
        int length(Object array) {
            return Array.getLength(array);
        }

        long amidOthers(long wide, Object array, boolean which) {
            return wide + (which ? Array.getInt(array, 0) : Array.getLong(array, 1));
        }

        Object inAConstructorsArguments(Object array) {
            return new StringBuilder(Array.getInt(array, 0));
        }
    }

    @Test
    void length_isCorrected() {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, "length").steps())
                .containsExactly("Array.getLength(array)", "ArrayBridge.length(array, getLength())", "return length()");
    }

    @Test
    void stagedNative_isDivertedOnlyForAStandIn() {
        String descriptor = "(I[BII)I";
        Output output = Rewriting.as(Mode.JDK).callOf("java/util/zip/Adler32", "updateBytes", descriptor);
        int id = output.context()
                .rawMethods()
                .find("java/util/zip/Adler32", "updateBytes", descriptor)
                .id();

        assertThat(output.steps())
                .startsWith(
                        "RawBridge.isStandIn(v1)",
                        "if 0 | isStandIn()",
                        "CallBridge.mute()",
                        "Integer.valueOf(v0)",
                        "new[4][0] = valueOf()",
                        "new[4][1] = v1")
                .endsWith(
                        "RawBridge.call(new[4], " + id + ")",
                        "CallBridge.mute()",
                        "Integer.intValue((Integer) call())",
                        "CallBridge.leave(mute())",
                        "goto",
                        "Adler32.updateBytes(v0, v1, v2, v3)",
                        "return ?");
    }

    @Test
    void otherNative_getsTheTwin() {
        assertThat(Rewriting.as(Mode.JDK)
                        .callOf("java/net/NetworkInterface", "getMacAddr0", "([BLjava/lang/String;I)[B")
                        .steps())
                .containsExactly(
                        "RawBridge.onHeap(v0)",
                        "NetworkInterface.getMacAddr0((byte[]) onHeap(), v1, v2)",
                        "return getMacAddr0()");
    }

    @Test
    void intrinsicOfACountedClass_isDivertedWhileCountingToo() {
        assertThat(Rewriting.as(Mode.JDK)
                        .callOf("java/util/Arrays", "equals", "([B[B)Z")
                        .steps())
                .startsWith(
                        "CallBridge.isCounting()",
                        "RawBridge.isStandIn(v0)",
                        "RawBridge.isStandIn(v1)",
                        "if isCounting() | isStandIn() | isStandIn()")
                .endsWith("goto", "Arrays.equals(v0, v1)", "return ?");
    }

    /** The added branches need frames, which the JVM's verifier checks. */
    @ParameterizedTest
    @ValueSource(strings = {"amidOthers", "inAConstructorsArguments"})
    void call_withOtherValuesOnTheStack_isGuarded(String method) {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, method).steps())
                .containsSubsequence("RawBridge.isStandIn(array)", "Array.getInt(array, 0)");
    }
}
