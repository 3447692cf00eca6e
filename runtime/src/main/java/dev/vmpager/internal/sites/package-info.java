/**
 * Who is charged: the instructions that access data, the lines that allocate it, and what could not be counted. It may
 * use the {@code result} package.
 */
@NullMarked
package dev.vmpager.internal.sites;

import org.jspecify.annotations.NullMarked;
