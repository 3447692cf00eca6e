/** Short, ordinary Java programs that show paging at work. They use only the JDK. */
@NullMarked
package dev.vmpager.lessons;

import org.jspecify.annotations.NullMarked;
