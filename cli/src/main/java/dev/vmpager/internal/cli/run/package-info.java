/**
 * The commands that start a JVM under the agent: {@code run} and {@code lesson}. It may use {@code cli.report} and what
 * that may, and {@code options}.
 */
@NullMarked
package dev.vmpager.internal.cli.run;

import org.jspecify.annotations.NullMarked;
