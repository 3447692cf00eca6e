package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StubsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int length(Object array) {
            return Array.getLength(array);
        }

        void fill(int[] values) {
            Arrays.fill(values, 1);
        }
    }

    @Test
    void stubOfARawMethod_guardsItAsTheJdksCallsAre() {
        assertThat(Rewriting.asApplication()
                        .method(Fixture.class, "length")
                        .generatedSteps("java/lang/reflect/Array$$Paged", "getLength("))
                .containsExactly("Array.getLength(v0)", "ArrayBridge.length(v0, getLength())", "return length()");
    }

    @Test
    @SuppressWarnings("EnumOrdinal")
    void detour_callsTheRealMethodIfTheBridgeDeclines() {
        assertThat(Rewriting.asApplication()
                        .method(Fixture.class, "fill")
                        .generatedSteps("java/util/Arrays$$Paged", "fill([II)"))
                .containsExactly(
                        "CallBridge.mute()",
                        "new[2][0] = v0",
                        "Integer.valueOf(v1)",
                        "new[2][1] = valueOf()",
                        "CallBridge.leave(mute())",
                        "RawBridge.detour(new[2], " + Detour.FILL.ordinal() + ")",
                        "if detour() != null",
                        "return",
                        "Arrays.fill(v0, v1)",
                        "return");
    }

    @Test
    void classOfStubs_isGeneratedOnce() {
        RewriteContext context =
                Rewriting.asApplication().method(Fixture.class, "length").context();
        String name = Stubs.classFor(context, "java/lang/System");
        byte[] first = context.generated().all().get(name);

        assertThat(Stubs.classFor(context, "java/lang/System")).isEqualTo("java/lang/System$$Paged");
        assertThat(context.generated().all().get(name)).isSameAs(first);
    }
}
