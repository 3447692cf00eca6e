/**
 * The runtime's only use of JDK internals. The agent defines these classes in the boot loader and opens the internal
 * packages to that loader alone. It uses nothing else of vmpager.
 */
@NullMarked
package dev.vmpager.internal.jvm;

import org.jspecify.annotations.NullMarked;
