package programs.api;

import dev.vmpager.junit.FaultBudget;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Tests with budgets, some of which fail on purpose, and a main that prints how each ended. */
@FaultBudget(100)
public class Budgets {
    private final int[] cells = new int[300 * 1024];

    public static void main(String[] args) {
        TestExecutionListener printer = new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                if (test.isTest()) {
                    System.out.println(test.getDisplayName() + ": "
                            + result.getThrowable().map(Throwable::getMessage).orElse("passed"));
                }
            }
        };
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(Budgets.class))
                                .build(),
                        printer);
    }

    private void touch(int pages) {
        for (int page = 0; page < pages; page++) {
            cells[page * 1024] = 1;
        }
    }

    @ParameterizedTest(name = "{0} pages")
    @ValueSource(ints = {99, 100})
    void classBudget(int pages) {
        touch(pages);
    }

    @Test
    @FaultBudget(301)
    void ownBudget() {
        touch(300);
    }

    @Test
    @FaultBudget(value = 301, writeBacks = 10)
    void writeBacks() {
        touch(300);
    }

    @Nested
    class Inner {
        @Test
        void nested() {
            touch(200);
        }
    }
}
