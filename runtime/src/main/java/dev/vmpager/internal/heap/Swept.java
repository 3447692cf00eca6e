package dev.vmpager.internal.heap;

/** A table of things that the collector may take, which tells it nothing: it finds the dead by looking at them all. */
abstract class Swept {
    private int added;

    abstract int size();

    /** Drops the dead entries. */
    abstract void dropDead();

    final void countAddition() {
        added++;
    }

    final void sweep() {
        added = 0;
        dropDead();
    }

    /** Sweeps if enough has been added since the last sweep to pay for this one. */
    final void sweepIfDue() {
        if (added > size() / 4) {
            sweep();
        }
    }
}
