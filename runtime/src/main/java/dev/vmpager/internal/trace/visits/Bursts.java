package dev.vmpager.internal.trace.visits;

/**
 * Decides which references are looked at closely, to learn each instruction's {@link Gait}. At first all are. Later it is one stretch in 16, and then in 64, where a stretch is measured in references or in faults, whichever ends it sooner, so that no phase with
 * many faults is missed.
 */
public final class Bursts {
    private static final int FIRST_REFERENCES = 1 << 21;
    private static final int REFERENCES = 1 << 16;
    private static final int FAULTS = 1 << 9;
    private static final int ONE_IN = 16;
    // After so many bursts they become rarer.
    private static final int MANY = 64;
    private static final int LATER_ONE_IN = 64;

    /** How many references each of the current ones stands for, or 0 between bursts. */
    public int weight = 1;

    /** The time at which that changes. */
    public long end = FIRST_REFERENCES;

    private int count;
    private long faultsLeft = Long.MAX_VALUE;

    /** Moves on if that is due before the reference at this time. */
    public void advance(long time) {
        if (time >= end) {
            count += weight == 0 ? 0 : 1;
            int oneIn = count > MANY ? LATER_ONE_IN : ONE_IN;
            weight = weight == 0 ? oneIn : 0;
            int stretches = weight == 0 ? oneIn - 1 : 1;
            end = time + (long) stretches * REFERENCES;
            faultsLeft = (long) stretches * FAULTS;
        }
    }

    public void faulted(long time) {
        if (--faultsLeft == 0) {
            end = time;
        }
    }

    /** Begins again, as for a run that starts at this time. */
    public void restart(long time) {
        count = 0;
        weight = 1;
        end = time + FIRST_REFERENCES;
        faultsLeft = Long.MAX_VALUE;
    }
}
