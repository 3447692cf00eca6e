package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;

import dev.vmpager.internal.agent.classfile.ClassRecord.Definition;
import dev.vmpager.internal.objects.model.Carrier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPassTest {
    private static final int HIDDEN = ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC;

    public static class Top {}

    static class Below extends Top {}

    static final class Empty {}

    @Test
    void topOfAHierarchy_carriesItsAddress() {
        assertThat(Rewriting.asApplication().method(Top.class, "<init>").node().fields)
                .extracting(field -> field.name, field -> field.access)
                .containsExactly(
                        tuple(Carrier.ADDRESS, HIDDEN), tuple(Carrier.ORIGIN, HIDDEN), tuple(Carrier.ANCHOR, HIDDEN));
    }

    @ParameterizedTest
    @ValueSource(classes = {Below.class, Empty.class})
    void subclassOrClassThatCanHaveNoFields_doesNot(Class<?> type) {
        assertThat(Rewriting.asApplication().method(type, "<init>").node().fields)
                .isEmpty();
    }

    @Test
    void classThatIsAlreadyLoaded_getsNoFields() {
        assertThat(Rewriting.asApplication()
                        .definedAs(Definition.LATE)
                        .method(Top.class, "<init>")
                        .node()
                        .fields)
                .isEmpty();
    }
}
