/**
 * Reads pages in and writes them back. It may use {@code paging.tables}.
 */
@NullMarked
package dev.vmpager.internal.paging.io;

import org.jspecify.annotations.NullMarked;
