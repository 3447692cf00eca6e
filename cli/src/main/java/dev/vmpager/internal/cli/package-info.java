/**
 * The command line: {@code Main}, which knows every command, and the two commands that only list things. The others
 * are in the subpackages, each with its flags and its text. No class but {@code Main} may use a command. It may use
 * its subpackages, the public policy interface, {@code policies}, {@code paging} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.cli;

import org.jspecify.annotations.NullMarked;
