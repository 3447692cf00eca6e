/** Fault budgets for JUnit Jupiter tests. The tests' own JUnit is used; none is bundled. */
@NullMarked
package dev.vmpager.junit;

import org.jspecify.annotations.NullMarked;
