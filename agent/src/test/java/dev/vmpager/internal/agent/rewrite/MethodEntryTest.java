package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.emit.Mode;
import org.junit.jupiter.api.Test;

class MethodEntryTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int same(int value) {
            return value;
        }
    }

    @Test
    void withCodePages_aMethodFetchesItsOriginalBytes() {
        assertThat(Rewriting.asApplication()
                        .withCodePages()
                        .method(Fixture.class, "same")
                        .steps())
                .containsExactly("CallBridge.fetch(site0:APPLICATION, 2)", "return value");
    }

    @Test
    void withoutCodePages_itDoesNot() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "same").steps())
                .containsExactly("return value");
    }

    @Test
    void jdkCode_isNeverFetched() {
        assertThat(Rewriting.as(Mode.COLLECTION)
                        .withCodePages()
                        .method(Fixture.class, "same")
                        .isUnchanged())
                .isTrue();
    }
}
