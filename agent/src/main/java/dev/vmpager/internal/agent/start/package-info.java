/**
 * The start and the end of a live run. These classes stay in the application's class loader, and may use everything
 * else in the runtime and the agent.
 */
@NullMarked
package dev.vmpager.internal.agent.start;

import org.jspecify.annotations.NullMarked;
