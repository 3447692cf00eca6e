package dev.vmpager.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Fails a test whose body takes more page faults than this, or that runs without the agent. On a class, it is the budget
 * of each test that has none of its own. Set-up methods are not counted. The test runs alone, as all threads count.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@ExtendWith(FaultBudgetExtension.class)
@ResourceLock(Resources.GLOBAL)
public @interface FaultBudget {
    /** The most faults allowed. */
    long value();

    /** The most write-backs allowed. */
    long writeBacks() default Long.MAX_VALUE;

    /** Whether to empty memory first, so that the count does not depend on the tests that ran before. */
    boolean cold() default true;
}
