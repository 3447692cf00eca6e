package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.rewrite.Output;
import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class BodyCallsTest {
    static class Fixture {
        boolean both(byte[] bytes, char[] chars) {
            return Arrays.equals(bytes, bytes) && Arrays.equals(chars, chars);
        }
    }

    @Test
    void intrinsic_isCalledByNumberThroughTheLinker() {
        Output output = Rewriting.as(Mode.JDK).callOf("java/util/Arrays", "equals", "([C[C)Z");
        int id = output.context()
                .rawMethods()
                .find("java/util/Arrays", "equals", "([C[C)Z")
                .id();

        assertThat(output.steps()).contains("VmpagerBody$linkToStaticLL_I.call(v0, v1, " + id + ")");
        assertThat(output.generatedSteps(Bridges.BODY_PREFIX + "linkToStaticLL_I", "call("))
                .containsExactly(
                        "RawBridge.member(v2)",
                        "MethodHandle.linkToStatic(v0, v1, (MemberName) member())",
                        "return linkToStatic()");
    }

    @Test
    void intrinsicsOfOneShape_shareAClass() {
        Output output = Rewriting.as(Mode.JDK).method(Fixture.class, "both");

        assertThat(output.context().generated().all()).containsOnlyKeys(Bridges.BODY_PREFIX + "linkToStaticLL_I");
        assertThat(output.steps())
                .filteredOn(step -> step.startsWith("VmpagerBody"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void instanceMethod_isLinkedWithItsReceiver() {
        String owner = "java/util/Base64$Encoder";
        Type[] types = Descriptors.operands(owner, "([BII[BIZ)V");
        Output output = Rewriting.as(Mode.JDK)
                .assembled("Caller", Type.getMethodDescriptor(Type.VOID_TYPE, types), code -> {
                    code.load(types, Emitter.localsFor(types, 0));
                    code.visitMethodInsn(INVOKEVIRTUAL, owner, "encodeBlock", "([BII[BIZ)V", false);
                    code.emit(RETURN);
                });

        assertThat(output.generatedSteps(Bridges.BODY_PREFIX + "linkToSpecialLLIILII_V", "call("))
                .contains("MethodHandle.linkToSpecial(v0, v1, v2, v3, v4, v5, v6, (MemberName) member())");
    }
}
