/** The HTML pages and the exports. The pages' scripts are resources of this package. It may use anything but the commands. */
@NullMarked
package dev.vmpager.internal.report;

import org.jspecify.annotations.NullMarked;
