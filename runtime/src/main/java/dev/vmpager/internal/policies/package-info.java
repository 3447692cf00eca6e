/**
 * The built-in replacement policies, one a file, their names, and the structures that they share. They run inside a
 * live run's lock, so their events allocate nothing and call no JDK collection. They may use the public policy
 * interface, {@code text}, and the exceptions of {@code paging} and {@code store}.
 */
@NullMarked
package dev.vmpager.internal.policies;

import org.jspecify.annotations.NullMarked;
