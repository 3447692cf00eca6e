package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;

class ClassRewriterTest {

    @Test
    void methodThatFits_isCounted() {
        Output output = large(1, 1_000, 0);

        assertThat(output.outcome().uncounted()).isEmpty();
        assertThat(output.steps())
                .startsWith("CountedBridge.load(v0, 0, site0)", "read total", "CountedBridge.readStatic(site1)");
    }

    @Test
    void methodTooLargeWithItsFields_stillHonoursStandIns() {
        Output output = large(1, 8_000, 0);

        assertThat(output.outcome().uncounted()).containsExactly("large0");
        assertThat(Steps.of("Large", output.method()))
                .filteredOn(step -> step.contains("Bridge"))
                .singleElement()
                .asString()
                .startsWith("ArrayBridge.load(v0, 0, ");
    }

    @Test
    void methodWithNoRoomForACall_isLeftUnguarded() {
        Output output = large(1, 0, 65_530);

        assertThat(output.outcome().unguarded()).containsExactly("large0");
        assertThat(Steps.of("Large", output.method())).containsExactly("read v0[0]", "return");
    }

    @Test
    void otherMethodsOfTheClass_areStillCounted() {
        Output output = large(1, 8_000, 0);

        assertThat(Steps.of("Large", output.node().methods.get(1)).get(0)).startsWith("CountedBridge.load(v0, 0, ");
    }

    /** Each site number above 32,767 takes an entry in the constant pool. */
    @Test
    void classWithTooManyConstants_stopsCountingInEveryMethod() {
        Output output = large(20, 5_000, 0);

        assertThat(output.outcome().uncounted()).hasSize(21).contains("small");
        assertThat(output.outcome().unguarded()).isEmpty();
        assertThat(Steps.of("Large", output.method()).get(0)).startsWith("ArrayBridge.load(v0, 0, ");
    }

    /** Large methods that each read an element, then a field so many times, and last a small one. */
    private static Output large(int methods, int fieldReads, int padding) {
        ClassWriter writer = Rewriting.newClass("Large");
        for (int i = 0; i < methods; i++) {
            Rewriting.addMethod(writer, ACC_STATIC, "large" + i, "([I)V", code -> body(code, fieldReads, padding));
        }
        Rewriting.addMethod(writer, ACC_STATIC, "small", "([I)V", code -> body(code, 0, 0));
        return Rewriting.asApplication().classFile(writer.toByteArray());
    }

    private static void body(Emitter code, int fieldReads, int padding) {
        code.visitVarInsn(ALOAD, 0);
        code.emit(ICONST_0, IALOAD, POP);
        for (int i = 0; i < fieldReads; i++) {
            code.visitFieldInsn(GETSTATIC, "Other", "total", "I");
            code.emit(POP);
        }
        for (int i = 0; i < padding; i++) {
            code.emit(NOP);
        }
        code.emit(RETURN);
    }
}
