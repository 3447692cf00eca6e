/** The built-in replacement policies, one a file, and their names. They use the public policy interface. */
@NullMarked
package dev.vmpager.internal.policies;

import org.jspecify.annotations.NullMarked;
