package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.lang.reflect.Array;
import org.junit.jupiter.api.Test;

class HousekeepingTest {
    static class Plain {
        static final long START = System.nanoTime();
    }

    static class Catching {
        static String home;

        static {
            try {
                home = System.getProperty("user.home");
            } catch (SecurityException e) {
                home = "";
            }
        }
    }

    static class CallingRaw {
        static final int FIRST = Array.getInt(new int[1], 0);
    }

    @Test
    void jdkInitialiser_isBracketedOnReturnAndOnThrow() {
        assertThat(Rewriting.as(Mode.JDK).method(Plain.class, "<clinit>").steps())
                .containsExactly(
                        "CallBridge.beginHousekeeping()",
                        "System.nanoTime()",
                        "START = nanoTime()",
                        "CallBridge.endHousekeeping()",
                        "return",
                        "CallBridge.endHousekeeping()",
                        "throw");
    }

    @Test
    void methodsOwnHandlers_comeFirst() {
        assertThat(Rewriting.as(Mode.JDK).method(Catching.class, "<clinit>").method().tryCatchBlocks)
                .extracting(block -> block.type)
                .containsExactly("java/lang/SecurityException", null);
    }

    @Test
    void initialiserWithExpandedFrames_isBracketedToo() {
        assertThat(Rewriting.as(Mode.JDK).method(CallingRaw.class, "<clinit>").steps())
                .startsWith("CallBridge.beginHousekeeping()")
                .endsWith("CallBridge.endHousekeeping()", "return", "CallBridge.endHousekeeping()", "throw");
    }

    @Test
    void applicationsInitialiser_isNotBracketed() {
        assertThat(Rewriting.as(Mode.UNCOUNTED).method(Plain.class, "<clinit>").isUnchanged())
                .isTrue();
    }
}
