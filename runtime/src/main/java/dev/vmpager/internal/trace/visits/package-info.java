/**
 * The LRU memory that decides what a reduced trace keeps. A live run's hits use it, so it needs nothing else.
 */
@NullMarked
package dev.vmpager.internal.trace.visits;

import org.jspecify.annotations.NullMarked;
