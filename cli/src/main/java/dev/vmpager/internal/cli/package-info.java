/** The command line: one class a command. It may use the runtime and the agent's options. */
@NullMarked
package dev.vmpager.internal.cli;

import org.jspecify.annotations.NullMarked;
