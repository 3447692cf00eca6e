package dev.vmpager.internal.policies;

import dev.vmpager.policy.Frames;

/** Most recently used: the page that was referenced last goes. It suits a loop over more pages than there are frames. */
final class Mru extends Lru {
    Mru(Frames frames) {
        super(frames);
    }

    @Override
    public int victim() {
        return queue.newest();
    }
}
