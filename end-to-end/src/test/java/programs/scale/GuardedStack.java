package programs.scale;

import dev.vmpager.internal.threads.StackGuard;

/** Runs the agent's stack guard at every depth, for long enough that both compilers take it, and then uses some stack. */
public final class GuardedStack {
    /** These fit in what the guard checks for even when interpreted, and need some stack even when compiled. */
    private static final int CALLS = 24;

    private static int passed;
    private static int overflowedAfterPassing;

    private GuardedStack() {}

    public static void main(String[] args) throws InterruptedException {
        Runnable rounds = () -> {
            for (int round = 0; round < 300; round++) {
                diveAndClimb();
            }
        };
        Thread thread = new Thread(null, rounds, "small stack", 256 << 10);
        thread.start();
        thread.join();
        System.out.println("passed " + (passed > 0) + ", overflowed after passing " + overflowedAfterPassing);
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void diveAndClimb() {
        try {
            diveAndClimb();
        } catch (StackOverflowError end) {
            // this is the bottom
        }
        boolean guardPassed = false;
        try {
            StackGuard.check();
            guardPassed = true;
            passed += work(CALLS) / CALLS;
        } catch (StackOverflowError e) {
            overflowedAfterPassing += guardPassed ? 1 : 0;
        }
    }

    private static int work(int calls) {
        return calls == 0 ? 0 : 1 + work(calls - 1);
    }
}
