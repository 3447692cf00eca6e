package dev.vmpager.internal.live;

import dev.vmpager.internal.paging.mechanisms.MechanismSettings;

/**
 * The optional mechanisms of a live run: the pager's, and those that need bytes or a program.
 *
 * @param compressedBytes the size of the compressed tier, or 0
 * @param reservesSwap whether swap is reserved at allocation
 * @param locksIo whether native I/O locks the pages that it uses
 * @param spills whether large arrays stay on the heap until they would crowd it
 * @param grows whether memory is raised when the program has long been thrashing
 * @param leasesLoops whether short loops pay once for many references, which changes no count
 */
public record LiveMechanisms(
        MechanismSettings paging,
        long compressedBytes,
        boolean reservesSwap,
        boolean cow,
        boolean code,
        boolean locksIo,
        boolean samplesStacks,
        boolean spills,
        boolean grows,
        boolean leasesLoops) {}
