package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;

class StandInGuardTest {

    @Test
    void parameter_isReplacedByItsTwinOnce() {
        List<String> steps = guarded("([I)V", code -> code.visitVarInsn(ALOAD, 0), code -> {});

        assertThat(steps)
                .startsWith("RawBridge.onHeap(v0)", "read (int[]) onHeap()[0]")
                .containsOnlyOnce("RawBridge.onHeap(v0)");
    }

    @Test
    void field_isReplacedWhereItIsRead() {
        List<String> steps = guarded("()V", code -> code.visitFieldInsn(GETSTATIC, "Other", "table", "[I"), code -> {});

        assertThat(steps).startsWith("read table", "RawBridge.onHeap(table)", "read (int[]) onHeap()[0]");
    }

    @Test
    void arrayThatLeavesAgain_isRefused() {
        List<String> steps = guarded("([I)V", code -> code.visitVarInsn(ALOAD, 0), code -> {
            code.visitVarInsn(ALOAD, 1);
            code.visitFieldInsn(PUTSTATIC, "Other", "table", "[I");
        });

        assertThat(steps).startsWith("RawBridge.refuseStandIn(v0)", "read v0[0]");
    }

    @Test
    void elementOfAnotherArray_isRefused() {
        List<String> steps = guarded(
                "([[I)V",
                code -> {
                    code.visitVarInsn(ALOAD, 0);
                    code.emit(ICONST_0, AALOAD);
                },
                code -> {});

        assertThat(steps).startsWith("read v0[0]", "RawBridge.refuseStandIn(v0[0])", "read v0[0][0]");
    }

    @Test
    void arrayOfTheMethodsOwn_needsNoCheck() {
        List<String> steps = guarded(
                "()V",
                code -> {
                    code.push(1);
                    code.visitIntInsn(NEWARRAY, Opcodes.T_INT);
                },
                code -> {});

        assertThat(steps).containsOnly("read new[1][0]", "return");
    }

    /** A method that gets an array, keeps it in variable 1, reads it too often to be rewritten, and then does the rest. */
    private static List<String> guarded(String descriptor, Consumer<Emitter> source, Consumer<Emitter> rest) {
        Output output = Rewriting.asApplication().assembled("Large", descriptor, code -> {
            source.accept(code);
            code.visitVarInsn(ASTORE, 1);
            for (int i = 0; i < 8_000; i++) {
                code.visitVarInsn(ALOAD, 1);
                code.emit(ICONST_0, IALOAD, POP);
            }
            rest.accept(code);
            code.emit(RETURN);
        });
        assertThat(output.outcome().uncounted()).containsExactly("run");
        assertThat(output.outcome().unguarded()).isEmpty();
        return output.steps();
    }
}
