package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.paging.tables.Access;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealTransfersTest {
    private static List<String> steps(String owner, String name, String descriptor) {
        return Rewriting.as(Mode.COLLECTION)
                .withRealLayout()
                .callOf(owner, name, descriptor)
                .steps();
    }

    @Test
    void nativeRead_writesAsManyBytesAsItReturns() {
        assertThat(steps("sun/nio/ch/FileDispatcherImpl", "read0", "(Ljava/io/FileDescriptor;JI)I"))
                .filteredOn(step -> step.startsWith("RealBridge"))
                .singleElement()
                .asString()
                .startsWith("RealBridge.reachedBytes(null, v1, ")
                .contains("read0()", ", " + Access.WRITE + ", ");
    }

    @Test
    void checksum_readsItsRangeAfterTheCall() {
        List<String> steps = steps("java/util/zip/CRC32", "updateBytes0", "(I[BII)I");

        assertThat(steps.get(steps.size() - 2))
                .startsWith("RealBridge.reachedElements(v1, ")
                .contains("v2", "v3", ", " + Access.READ + ", ");
    }

    @Test
    void otherCall_isNotReported() {
        assertThat(steps("java/util/zip/CRC32", "update", "(II)I")).noneMatch(step -> step.startsWith("RealBridge"));
    }
}
