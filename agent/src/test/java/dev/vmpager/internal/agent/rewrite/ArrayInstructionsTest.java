package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Type;

class ArrayInstructionsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int load(int[] values, int i) {
            return values[i];
        }

        Object loadPointer(Object[] values, int i) {
            return values[i];
        }

        void storePointer(Object[] values, int i, Object value) {
            values[i] = value;
        }

        int length(long[] values) {
            return values.length;
        }

        Object indirect(Object[] values, int[] order) {
            return values[order[0]];
        }

        void loop(int[] values, int count) {
            values[0] = 1;
            for (int i = 0; i < count; i++) {
                values[i] = 2;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Z", "B", "C", "S", "I", "J", "F", "D"})
    void primitiveLoadAndStore_becomeCalls(String element) {
        Type type = Type.getType(element);
        Output output = Rewriting.asApplication().assembled("Copy", "([" + element + "II)V", code -> {
            code.visitVarInsn(ALOAD, 0);
            code.load(Type.INT_TYPE, 1);
            code.visitVarInsn(ALOAD, 0);
            code.load(Type.INT_TYPE, 2);
            code.emit(type.getOpcode(IALOAD), type.getOpcode(IASTORE), RETURN);
        });

        assertThat(output.steps())
                .containsExactly(
                        "CountedBridge.load(v0, v2, site0)", "CountedBridge.store(v0, v1, load(), site1)", "return");
        assertThat(output.site(0).instruction).isZero();
        assertThat(output.site(1).instruction).isOne();
    }

    @ParameterizedTest
    @EnumSource(names = {"JDK", "COLLECTION", "UNCOUNTED"})
    void load_outsideCountedCode_passesItsMode(Mode mode) {
        assertThat(Rewriting.as(mode).method(Fixture.class, "load").unmarkedSteps())
                .containsExactly("ArrayBridge.load(values, i, site0:" + mode + ")", "return load()");
    }

    @Test
    void pointerLoad_isReportedFirstAndStays() {
        assertThat(Rewriting.asApplication()
                        .method(Fixture.class, "loadPointer")
                        .steps())
                .containsExactly("CountedBridge.loading(values, i, site0)", "read values[i]", "return values[i]");
    }

    @Test
    void pointerStore_staysAndIsReportedAfter() {
        assertThat(Rewriting.asApplication()
                        .method(Fixture.class, "storePointer")
                        .steps())
                .containsExactly("values[i] = value", "CountedBridge.stored(values, i, site0)", "return");
    }

    @ParameterizedTest
    @ValueSource(strings = {"loadPointer", "storePointer"})
    void pointerAccess_whereNothingIsMirrored_isLeftAlone(String method) {
        assertThat(Rewriting.as(Mode.UNCOUNTED).method(Fixture.class, method).unmarkedSteps())
                .hasSize(2)
                .noneMatch(step -> step.contains("Bridge"));
    }

    @Test
    void length_isCorrectedByTheBridge() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "length").steps())
                .containsExactly(
                        "read values.length", "CountedBridge.length(values, values.length, site0)", "return length()");
    }

    @Test
    void length_inTheJdk_needsNoSite() {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, "length").steps())
                .containsExactly("read values.length", "ArrayBridge.length(values, values.length)", "return length()");
    }

    @Test
    void indexFromAnotherArray_getsANameForTheNullMessage() {
        Output output = Rewriting.asApplication().method(Fixture.class, "indirect");

        assertThat(output.method().localVariables)
                .extracting(variable -> variable.name)
                .contains(ArrayInstructions.INDEX_ALIAS + output.site(1).id);
        assertThat(output.steps()).endsWith("return values[load()]");
        assertThat(output.record().original()).isNotEmpty();
    }

    @Test
    void accessInATightLoop_usesTheBridgeThatMayBeInlined() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "loop").steps())
                .containsExactly(
                        "CountedBridge.store(values, 0, 1, site0)",
                        "LoopBridge.store(values, ?, 2, site1)",
                        "goto",
                        "return");
    }

    @Test
    void site_hasTheInstructionsLine() {
        Output output = Rewriting.asApplication().method(Fixture.class, "loop");

        assertThat(output.site(0).method.name()).isEqualTo("loop");
        assertThat(output.site(1).line).isEqualTo(output.site(0).line + 2);
    }
}
