/**
 * What the bridge does once the pager is needed, and what hides the agent from the program. Hooks run in the middle of
 * the program's and the JDK's code: before using a JDK collection or string, they raise {@link
 * dev.vmpager.internal.threads.Actor#housekeeping}. It may use the runtime and the rest of the agent but {@code start}.
 */
@NullMarked
package dev.vmpager.internal.agent.hooks;

import org.jspecify.annotations.NullMarked;
