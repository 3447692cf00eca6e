/**
 * Runs the pager over a stored string of references, however long, and finds the future that {@code opt} needs. It may
 * use {@code paging}, {@code policies}, {@code processes}, {@code result}, {@code trace} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.replay;

import org.jspecify.annotations.NullMarked;
