package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

class ConstructorsTest {
    public static class Top {}

    static class Below extends Top {}

    public static class Linked {
        final Linked next;

        Linked(Linked next) {
            this.next = next;
        }
    }

    static class Wrapping extends Linked {
        int count;

        Wrapping() {
            super(new Linked(null));
            count = 1;
        }
    }

    @Test
    void object_getsItsAddressAfterTheJdksConstructor() {
        assertThat(Rewriting.asApplication().method(Top.class, "<init>").steps())
                .containsExactly("Object.<init>(this)", "FieldBridge.constructing(this)", "return");
    }

    @Test
    void subclass_leavesThatToTheTopOfItsHierarchy() {
        assertThat(Rewriting.asApplication().method(Below.class, "<init>").steps())
                .containsExactly("Top.<init>(this)", "return");
    }

    @Test
    void otherObjectOfTheSuperclass_isNotTakenForThis() {
        assertThat(Rewriting.asApplication().method(Wrapping.class, "<init>").steps())
                .containsExactly(
                        "CallBridge.enter(site0:mutes)",
                        "Linked.<init>(new Linked, null)",
                        "CallBridge.leave(enter())",
                        "Linked.<init>(this, new Linked)",
                        "this.count = 1",
                        "CountedBridge.wrote(this, site1)",
                        "return");
    }

    @Test
    void fieldWrittenBeforeSuper_isReportedAfterIt() {
        Output output = constructor(code -> {
            code.visitVarInsn(ALOAD, 0);
            code.push(1);
            code.visitFieldInsn(PUTFIELD, "Early", "count", "I");
            callSuper(code);
        });

        assertThat(output.steps())
                .containsExactly(
                        "this.count = 1",
                        "Object.<init>(this)",
                        "FieldBridge.constructing(this)",
                        "CountedBridge.wrote(this, site0)",
                        "return");
    }

    @Test
    void eachOfSeveralCallsOfSuper_isFollowedByTheBridge() {
        Output output = constructor(code -> {
            Label other = new Label();
            code.load(Type.INT_TYPE, 1);
            code.visitJumpInsn(IFEQ, other);
            callSuper(code);
            code.visitLabel(other);
            callSuper(code);
        });

        assertThat(output.steps())
                .containsExactly(
                        "if v1",
                        "Object.<init>(this)",
                        "FieldBridge.constructing(this)",
                        "return",
                        "Object.<init>(this)",
                        "FieldBridge.constructing(this)",
                        "return");
    }

    @Test
    void thisOverwritten_isNotPassedToTheBridge() {
        Output output = constructor(code -> {
            code.visitVarInsn(ALOAD, 0);
            code.emit(ACONST_NULL);
            code.visitVarInsn(ASTORE, 0);
            code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            code.emit(RETURN);
        });

        assertThat(output.steps()).containsExactly("Object.<init>(this)", "return");
    }

    private static Output constructor(Consumer<Emitter> body) {
        ClassWriter writer = Rewriting.newClass("Early");
        writer.visitField(0, "count", "I", null, null).visitEnd();
        Rewriting.addMethod(writer, 0, "<init>", "(I)V", body);
        return Rewriting.asApplication().classFile(writer.toByteArray());
    }

    private static void callSuper(Emitter code) {
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.emit(RETURN);
    }
}
