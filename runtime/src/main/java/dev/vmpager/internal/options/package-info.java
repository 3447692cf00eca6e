/**
 * The agent's options, which the command line shares. Both parsers, the help and the manual follow from {@link
 * dev.vmpager.internal.options.Option}. It may use the rest of the runtime.
 */
@NullMarked
package dev.vmpager.internal.options;

import org.jspecify.annotations.NullMarked;
