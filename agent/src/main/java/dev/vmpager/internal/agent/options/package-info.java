/** The agent's options. Both parsers, the help and the manual follow from {@link Option}. It may use the runtime. */
@NullMarked
package dev.vmpager.internal.agent.options;

import org.jspecify.annotations.NullMarked;
