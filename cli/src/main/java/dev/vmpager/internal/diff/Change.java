package dev.vmpager.internal.diff;

/** One count in two runs. */
public record Change(String label, long before, long after) {
    public long difference() {
        return after - before;
    }

    /** The difference as a share of what was: 0.05 for 5% more, and infinite for something from nothing. */
    public double share() {
        return difference() == 0 ? 0 : (double) difference() / before;
    }
}
