package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.sites.FieldName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldInstructionsTest {
    @SuppressWarnings("unused")
    static class Fixture {
        static int shared;
        int narrow;
        long wide;
        double real;

        int read() {
            return narrow;
        }

        void writeNarrow(int value) {
            narrow = value;
        }

        void writeWide(long value) {
            wide = value;
        }

        void writeReal(double value) {
            real = value;
        }

        static int swap(int value) {
            int old = shared;
            shared = value;
            return old;
        }
    }

    @Test
    void read_isReportedFirst() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "read").steps())
                .containsExactly("CountedBridge.reading(this, site0)", "read this.narrow", "return this.narrow");
    }

    @ParameterizedTest
    @CsvSource({"writeNarrow, narrow, I", "writeWide, wide, J", "writeReal, real, D"})
    void write_ofOneWordOrTwo_isReportedAfter(String method, String field, String descriptor) {
        Output output = Rewriting.asApplication().method(Fixture.class, method);

        assertThat(output.steps())
                .containsExactly("this." + field + " = value", "CountedBridge.wrote(this, site0)", "return");
        assertThat(output.site(0).field).isEqualTo(new FieldName(Fixture.class.getName(), field, descriptor));
    }

    @Test
    void statics_areReportedOnceTheirClassIsInitialised() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "swap").steps())
                .containsExactly(
                        "read shared",
                        "CountedBridge.readStatic(site0)",
                        "shared = value",
                        "CountedBridge.wroteStatic(site1)",
                        "return shared");
    }

    @Test
    void read_inACollection_usesTheBridgeThatAsksWhetherToCount() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "read").steps())
                .containsExactly("FieldBridge.reading(this, site0)", "read this.narrow", "return this.narrow");
    }

    @Test
    void statics_inACollection_areLeftAlone() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "swap").isUnchanged())
                .isTrue();
    }

    @Test
    void field_inUncountedCode_isLeftAlone() {
        assertThat(Rewriting.as(Mode.UNCOUNTED).method(Fixture.class, "read").unmarkedSteps())
                .containsExactly("read this.narrow", "return this.narrow");
    }
}
