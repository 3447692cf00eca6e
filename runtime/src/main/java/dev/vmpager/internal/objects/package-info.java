/**
 * What every layout knows of the program's data: off-heap arrays, their addresses and their lifetimes. Each layout has
 * a subpackage. It may use {@code paging}, {@code store}, {@code sites}, {@code threads} and {@code jvm}.
 */
@NullMarked
package dev.vmpager.internal.objects;

import org.jspecify.annotations.NullMarked;
