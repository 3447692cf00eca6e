package dev.vmpager.internal.objects;

/** A table of things that the collector may take, which tells it nothing: it finds the dead by looking at them all. */
public abstract class WeakTable {
    private int added;

    public abstract int size();

    /** Drops the dead entries. */
    public abstract void dropDead();

    public final void countAddition() {
        added++;
    }

    public final void sweep() {
        added = 0;
        dropDead();
    }

    /** Sweeps if enough has been added since the last sweep to pay for this one. */
    public final void sweepIfDue() {
        if (added > size() / 4) {
            sweep();
        }
    }
}
