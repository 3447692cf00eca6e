/** The public interface of replacement policies. It uses nothing else of vmpager. */
@NullMarked
package dev.vmpager.policy;

import org.jspecify.annotations.NullMarked;
