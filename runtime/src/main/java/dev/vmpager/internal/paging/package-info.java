/**
 * The pager: page table, frame table, fault handler and its mechanisms. It deals in page numbers and moves no bytes itself, so live
 * runs and replays share it. It uses only the public policy interface.
 */
@NullMarked
package dev.vmpager.internal.paging;

import org.jspecify.annotations.NullMarked;
