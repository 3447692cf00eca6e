/**
 * One live run: its pager, its lock, and the step from an address to a frame. It knows nothing of bytecode. It may use
 * {@code objects}, {@code processes} and what those may.
 */
@NullMarked
package dev.vmpager.internal.live;

import org.jspecify.annotations.NullMarked;
