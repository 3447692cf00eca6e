package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallBracketsTest {
    @SuppressWarnings({"unused", "UnnecessaryStringBuilder"})
    static class Fixture {
        int size(List<?> list) {
            return list.size();
        }

        long random(Random random) {
            return random.nextLong();
        }

        int arithmetic(int value) {
            return Math.abs(value);
        }

        int own() {
            return arithmetic(1);
        }

        Object construct() {
            return new Fixture();
        }

        Supplier<String> lambda() {
            return String::new;
        }

        void fill(Object[] values) {
            Arrays.fill(values, null);
        }

        Object builder() {
            return new StringBuilder();
        }
    }

    record Point(int x) {}

    @Test
    void callOfACollection_counts() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "size").steps())
                .containsExactly(
                        "CallBridge.enter(site0:counts)",
                        "List.size(list)",
                        "CallBridge.leave(enter())",
                        "return size()");
    }

    @Test
    void callOfACollection_withCollectionsOff_mutes() {
        assertThat(Rewriting.asApplication()
                        .withoutCollections()
                        .method(Fixture.class, "size")
                        .steps())
                .containsExactly(
                        "CallBridge.enter(site0:mutes)",
                        "List.size(list)",
                        "CallBridge.leave(enter())",
                        "return size()");
    }

    @Test
    void bulkCall_withCollectionsOff_stillCounts() {
        assertThat(Rewriting.asApplication()
                        .withoutCollections()
                        .method(Fixture.class, "fill")
                        .steps())
                .startsWith("CallBridge.enter(site0:counts)");
    }

    @Test
    void otherCallOfTheJdk_mutes() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "random").steps())
                .containsExactly(
                        "CallBridge.enter(site0:mutes)",
                        "Random.nextLong(random)",
                        "CallBridge.leave(enter())",
                        "return nextLong()");
    }

    @Test
    void construction_namesItsLine() {
        assertThat(Rewriting.asApplication().method(Fixture.class, "construct").steps())
                .containsExactly(
                        "CallBridge.enter(site0:mutes)",
                        "Fixture.<init>(new Fixture)",
                        "CallBridge.leave(enter())",
                        "return new Fixture");
    }

    @ParameterizedTest
    @ValueSource(strings = {"arithmetic", "own", "lambda"})
    void callThatReachesNoCollection_isNotBracketed(String method) {
        assertThat(Rewriting.asApplication().method(Fixture.class, method).steps())
                .hasSize(2)
                .noneMatch(step -> step.contains("Bridge"));
    }

    @Test
    void dynamicCallThatMakesNoLambda_mutes() {
        assertThat(Rewriting.asApplication().method(Point.class, "toString").unmarkedSteps())
                .containsExactly(
                        "CallBridge.enter(site0:mutes)",
                        "dynamic toString(this)",
                        "CallBridge.leave(enter())",
                        "return toString()");
    }

    @Test
    void collectionCallingTheRestOfTheJdk_mutes() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "random").steps())
                .containsExactly(
                        "CallBridge.mute()",
                        "Random.nextLong(random)",
                        "CallBridge.leave(mute())",
                        "return nextLong()");
    }

    @Test
    void collectionCallingAnother_goesOnCounting() {
        assertThat(Rewriting.as(Mode.COLLECTION).method(Fixture.class, "size").isUnchanged())
                .isTrue();
    }

    @Test
    void builderInACollection_isKeptFromTheCompiler() {
        assertThat(Rewriting.as(Mode.COLLECTION)
                        .method(Fixture.class, "builder")
                        .steps())
                .containsExactly(
                        "StringBuilder.<init>(new StringBuilder)",
                        "CallBridge.keepBuilder()",
                        "return new StringBuilder");
    }
}
