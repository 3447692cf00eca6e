package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GETSTATIC;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.paging.tables.Access;
import java.lang.instrument.ClassDefinition;
import jdk.internal.misc.Unsafe;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;

class QuirkInstructionsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        Object get(Unsafe unsafe, Object[] table, long offset) {
            return unsafe.getReferenceAcquire(table, offset);
        }

        Object swap(Unsafe unsafe, Object[] table, long offset, Object value) {
            return unsafe.getAndSetReference(table, offset, value);
        }
    }

    @Test
    void elementReadThroughUnsafe_isCountedAsARead() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "get").steps())
                .containsExactly(
                        "ArrayBridge.accessingRaw(table, offset, " + Access.READ + ", site0:COLLECTION)",
                        "Unsafe.getReferenceAcquire(unsafe, table, offset)",
                        "return getReferenceAcquire()");
    }

    @Test
    void elementSwappedThroughUnsafe_isCountedAsAWrite() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "swap").steps())
                .startsWith(
                        "ArrayBridge.accessingRaw(table, offset, " + Access.WRITE + ", site0:COLLECTION)",
                        "Unsafe.getAndSetReference(unsafe, table, offset, value)");
    }

    @Test
    void unsafe_outsideCollections_isLeftAlone() {
        assertThat(Rewriting.as(Mode.JDK).method(Fixture.class, "get").isUnchanged())
                .isTrue();
    }

    @Test
    void saltOfImmutableCollections_isAConstant() {
        Output output = Rewriting.as(Mode.COLLECTION).assembled("Salted", "()J", code -> {
            code.visitFieldInsn(GETSTATIC, "java/util/ImmutableCollections", "SALT32L", "J");
            code.emit(Opcodes.LRETURN);
        });

        assertThat(output.steps()).singleElement().asString().matches("return \\d+");
    }

    @Test
    void fieldThatANativeReads_holdsTheTwin() {
        assertThat(Rewriting.as(Mode.JDK)
                        .method(ClassDefinition.class, "<init>")
                        .steps())
                .containsSequence("RawBridge.onHeap(v2)", "this.mClassFile = (byte[]) onHeap()");
    }

    @Test
    void arrayForAForeignFunction_isTheTwin() {
        Output output = Rewriting.as(Mode.JDK)
                .assembled("jdk/internal/foreign/abi/Call", "()Ljava/lang/Object;", code -> {
                    code.call("Segment", "unsafeGetBase", "()Ljava/lang/Object;");
                    code.emit(ARETURN);
                });

        assertThat(output.steps())
                .containsExactly("Segment.unsafeGetBase()", "RawBridge.onHeap(unsafeGetBase())", "return onHeap()");
    }
}
