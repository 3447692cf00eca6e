/**
 * What a program may ask of the pager: locks, hints and protection in {@link dev.vmpager.memory.VirtualMemory}, and
 * files as arrays in {@link dev.vmpager.memory.MappedArray}. A program that uses it also runs without the agent.
 */
@NullMarked
package dev.vmpager.memory;

import org.jspecify.annotations.NullMarked;
