/**
 * Processes that compete for frames: allocation, local replacement and load control. To the pager they are its {@code
 * FrameAllocator}. It may use {@code paging}, {@code threads}, {@code jvm}, {@code text} and the values of {@code
 * result}.
 */
@NullMarked
package dev.vmpager.internal.processes;

import org.jspecify.annotations.NullMarked;
