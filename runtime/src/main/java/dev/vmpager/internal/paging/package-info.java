/**
 * The pager: page table, frame table and fault handler. It deals in page numbers and moves no bytes itself, so live
 * runs and replays share it. It uses only the public policy interface.
 */
@NullMarked
package dev.vmpager.internal.paging;

import org.jspecify.annotations.NullMarked;
