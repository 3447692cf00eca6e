/**
 * The page table, the frame table and the counters: a pager's state, with no decisions. It uses only the public policy
 * interface.
 */
@NullMarked
package dev.vmpager.internal.paging.tables;

import org.jspecify.annotations.NullMarked;
