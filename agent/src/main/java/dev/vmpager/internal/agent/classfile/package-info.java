/** What the agent knows of classes without loading them. It may use ASM and the runtime. */
@NullMarked
package dev.vmpager.internal.agent.classfile;

import org.jspecify.annotations.NullMarked;
