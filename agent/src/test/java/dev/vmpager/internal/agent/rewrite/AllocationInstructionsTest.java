package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.NEWARRAY;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

class AllocationInstructionsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        long[] primitives(int count) {
            return new long[count];
        }

        String[] pointers(int count) {
            return new String[count];
        }

        int[][][] nested(int rows, int columns) {
            return new int[rows][columns][];
        }

        Object clonePrimitives(int[] values) {
            return values.clone();
        }

        Object clonePointers(String[] values) {
            return values.clone();
        }

        Object cloneObject() throws CloneNotSupportedException {
            return super.clone();
        }
    }

    @ParameterizedTest
    @CsvSource({"4, boolean", "5, char", "6, float", "7, double", "8, byte", "9, short", "10, int", "11, long"})
    void primitiveArray_isMadeByTheBridge(int operand, String type) {
        Output output = Rewriting.asApplication().assembled("Maker", "(I)Ljava/lang/Object;", code -> {
            code.load(Type.INT_TYPE, 0);
            code.visitIntInsn(NEWARRAY, operand);
            code.emit(ARETURN);
        });

        assertThat(output.steps())
                .containsExactly(
                        "ArrayBridge.newArray(v0, " + (operand - Opcodes.T_BOOLEAN) + ", site0:APPLICATION)",
                        "return (" + type + "[]) newArray()");
    }

    @Test
    void pointerArray_isMadeByTheJvmAndReported() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "pointers").steps())
                .containsExactly("ArrayBridge.allocated(new[count], site0:APPLICATION)", "return new[count]");
    }

    @Test
    void nestedArray_passesItsLengthsInOrderAndAnEmptyPrototype() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "nested").steps())
                .containsExactly(
                        "new[2][1] = columns",
                        "new[2][0] = rows",
                        "ArrayBridge.newNested(new[2], new[0], site0:APPLICATION)",
                        "return (int[][][]) newNested()");
    }

    @ParameterizedTest
    @ValueSource(strings = {"primitives", "pointers", "nested", "clonePointers", "cloneObject"})
    void allocation_inTheJdk_isLeftAlone(String method) {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, method).isUnchanged())
                .isTrue();
    }

    @Test
    void cloneOfPrimitives_evenInTheJdk_takesTheBridgesResult() {
        assertThat(Rewriting.as(Mode.JDK)
                        .method(Fixture.class, "clonePrimitives")
                        .steps())
                .containsExactly(
                        "int[].clone(values)", "ArrayBridge.cloned(values, clone(), site0:JDK)", "return cloned()");
    }

    @Test
    void cloneOfPointers_keepsTheJvmsResult() {
        assertThat(Rewriting.asApplication()
                        .method(Fixture.class, "clonePointers")
                        .steps())
                .containsExactly(
                        "String[].clone(values)",
                        "ArrayBridge.cloned(values, clone(), site0:APPLICATION)",
                        "return clone()");
    }

    @Test
    void cloneOfAnObject_isReportedEvenInUncountedCode() {
        assertThat(Rewriting.as(Mode.UNCOUNTED)
                        .method(Fixture.class, "cloneObject")
                        .steps())
                .containsExactly(
                        "Object.clone(this)", "ArrayBridge.cloned(this, clone(), site0:UNCOUNTED)", "return clone()");
    }
}
