/**
 * How the references of a live run reach the thread that writes its trace.
 */
@NullMarked
package dev.vmpager.internal.live.recording;

import org.jspecify.annotations.NullMarked;
