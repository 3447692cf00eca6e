/** Reading and writing the words and numbers that people type and see. It uses nothing else of vmpager. */
@NullMarked
package dev.vmpager.internal.text;

import org.jspecify.annotations.NullMarked;
