/**
 * The command line: one class a command, their options and their output. It may use the runtime, the agent's options,
 * {@code formats} and {@code analysis}.
 */
@NullMarked
package dev.vmpager.internal.cli;

import org.jspecify.annotations.NullMarked;
