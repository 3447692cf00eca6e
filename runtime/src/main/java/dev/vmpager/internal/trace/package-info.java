/**
 * vmpager's own trace format: writing it, during a live run or not, and reading it back event by event. It may use
 * {@code heap}, {@code sites}, {@code result} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.trace;

import org.jspecify.annotations.NullMarked;
