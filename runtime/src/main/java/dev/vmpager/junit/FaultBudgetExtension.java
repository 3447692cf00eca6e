package dev.vmpager.junit;

import dev.vmpager.Counts;
import dev.vmpager.Paging;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.sites.Tally;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Holds each test to its {@link FaultBudget}, which registers it. */
final class FaultBudgetExtension implements InvocationInterceptor {
    private static final String NO_AGENT = """
            @FaultBudget needs the vmpager agent in the tests' JVM. Add it:
              Maven, in maven-surefire-plugin's configuration: <argLine>@{argLine} "-javaagent:/path/to/vmpager.jar=memory=1m,exclude=org.junit.*:org.apache.maven.*:org.jacoco.*,quiet"</argLine>
                (and an empty <argLine></argLine> among the project's properties, for when nothing else sets it)
              Gradle, in the test task: jvmArgs("-javaagent:/path/to/vmpager.jar=memory=1m,exclude=org.junit.*:org.gradle.*:org.jacoco.*,quiet")
              An IDE: the same -javaagent among the run's VM options""";

    @Override
    public void interceptTestMethod(
            Invocation<@Nullable Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        enforce(test, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<@Nullable Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        enforce(test, context);
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> test, DynamicTestInvocationContext dynamic, ExtensionContext context)
            throws Throwable {
        enforce(test, context);
    }

    private static void enforce(Invocation<@Nullable Void> test, ExtensionContext context) throws Throwable {
        FaultBudget budget = budgetOf(context).orElseThrow();
        if (budget.value() < 0 || budget.writeBacks() < 0) {
            throw new ExtensionConfigurationException("@FaultBudget cannot be negative");
        }
        LiveRun run = CurrentRun.ifAny();
        if (run == null) {
            throw new ExtensionConfigurationException(NO_AGENT);
        }
        Tally before = run.tally();
        Counts counts = budget.cold() ? Paging.measureCold(test::proceed) : Paging.measure(test::proceed);
        if (counts.faults() > budget.value() || counts.writeBacks() > budget.writeBacks()) {
            throw new AssertionError(new Overrun(budget, counts, run.settings(), before, run.tally()).describe());
        }
    }

    /** The nearest budget: the method's, its class's, or an enclosing class's. */
    private static Optional<FaultBudget> budgetOf(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getElement(), FaultBudget.class)
                .or(() -> context.getParent().flatMap(FaultBudgetExtension::budgetOf));
    }
}
