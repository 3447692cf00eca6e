/**
 * What real systems add to demand paging, one class each. None knows the pager. It may use {@code paging.tables} and
 * {@code paging.io}.
 */
@NullMarked
package dev.vmpager.internal.paging.mechanisms;

import org.jspecify.annotations.NullMarked;
