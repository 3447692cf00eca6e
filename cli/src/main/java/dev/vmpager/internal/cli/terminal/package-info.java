/**
 * What all commands share: figures, tables and prose for a terminal, the agent's options as flags, and output files.
 * It may use {@code options} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.cli.terminal;

import org.jspecify.annotations.NullMarked;
