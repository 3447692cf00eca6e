package dev.vmpager.internal.live.requests;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.objects.SwapStep;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;

/** Empties memory, so that what follows does not depend on what ran before. */
public final class ColdStart {
    private ColdStart() {}

    /** Evicts every page that is not pinned, and says so in the trace. */
    public static void evictAll(LiveRun run) {
        Actor actor = Actor.current();
        StackGuard.checkDeep(); // the pager and the trace must both be told, or neither
        run.lock.enterGuarded(actor);
        try {
            run.reclaimer.withRoom(
                    new SwapStep() {
                        @Override
                        public int take(long unused) {
                            run.mmu.evictAll();
                            return 0;
                        }
                    },
                    0);
        } finally {
            run.lock.exit(actor);
        }
    }
}
