package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealInstructionsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int value;

        static boolean test(Object thing) {
            return thing instanceof Runnable;
        }

        static int length(long[] values) {
            return values.length;
        }

        int constant() {
            return 3;
        }

        int field() {
            return value;
        }

        static Object allocate(int length) {
            return new int[length];
        }

        static int call(List<?> list) {
            return list.size();
        }

        static void yielding() {
            Thread.interrupted();
        }
    }

    private static List<String> steps(Mode mode, String method) {
        return Rewriting.as(mode).withRealLayout().method(Fixture.class, method).steps();
    }

    @Test
    void typeTest_readsTheHeader() {
        assertThat(steps(Mode.APPLICATION, "test")).startsWith("RealBridge.inspecting(thing, site0:APPLICATION)");
    }

    @Test
    void arrayLength_readsTheHeader() {
        assertThat(steps(Mode.APPLICATION, "length")).startsWith("RealBridge.measuring(values, site0:APPLICATION)");
    }

    @Test
    void virtualMethod_readsItsReceiversHeaderUnlessItUsesAField() {
        assertThat(steps(Mode.APPLICATION, "constant")).startsWith("RealBridge.inspecting(this, site0:APPLICATION)");
        assertThat(steps(Mode.APPLICATION, "field"))
                .startsWith("RealBridge.reading(this, site0:APPLICATION)")
                .noneMatch(step -> step.contains("inspecting"));
    }

    @Test
    void allocationInTheJdk_isReported() {
        assertThat(steps(Mode.COLLECTION, "allocate"))
                .anyMatch(step -> step.matches("RealBridge.allocated\\(.*, site0:COLLECTION\\)"));
    }

    @Test
    void constructor_reportsItsObjectAndTheClassGainsNoField() {
        Output output = Rewriting.asApplication().withRealLayout().method(Fixture.class, "<init>");

        assertThat(output.steps())
                .containsExactly("Object.<init>(this)", "RealBridge.constructing(this, site0:APPLICATION)", "return");
        assertThat(output.node().fields).extracting(field -> field.name).containsExactly("value");
    }

    @Test
    void callOfTheJdk_countsUnlessItManagesThreadsOrTheCallerIsExcluded() {
        assertThat(steps(Mode.APPLICATION, "call")).startsWith("CallBridge.enter(site0:counts)");
        assertThat(steps(Mode.APPLICATION, "yielding")).startsWith("CallBridge.enter(site0:mutes)");
        assertThat(steps(Mode.COLLECTION, "yielding")).startsWith("CallBridge.mute()");
        assertThat(steps(Mode.UNCOUNTED, "call")).startsWith("CallBridge.mute()");
    }
}
