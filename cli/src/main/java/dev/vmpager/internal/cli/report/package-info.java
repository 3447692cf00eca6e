/**
 * The commands that read saved runs: {@code report} and {@code diff}. It may use {@code cli.terminal}, {@code report}
 * and what that may.
 */
@NullMarked
package dev.vmpager.internal.cli.report;

import org.jspecify.annotations.NullMarked;
