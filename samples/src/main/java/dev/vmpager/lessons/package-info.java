/** Short, ordinary Java programs that show paging at work. They use only the JDK and vmpager's API. */
@NullMarked
package dev.vmpager.lessons;

import org.jspecify.annotations.NullMarked;
