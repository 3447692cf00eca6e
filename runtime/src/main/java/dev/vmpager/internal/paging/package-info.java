/**
 * The pager's core: hits, faults and evictions, in page numbers. It moves no bytes itself, so live runs and replays
 * share it. Start at {@link dev.vmpager.internal.paging.Pager} and {@code FaultHandler}. It may use its subpackages
 * and the public policy interface.
 */
@NullMarked
package dev.vmpager.internal.paging;

import org.jspecify.annotations.NullMarked;
