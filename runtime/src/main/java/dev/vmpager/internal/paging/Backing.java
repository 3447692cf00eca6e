package dev.vmpager.internal.paging;

/** Moves the bytes that the pager's decisions call for. */
public interface Backing {
    /** For replays, where pages have no contents. */
    Backing NONE = new Backing() {
        @Override
        public void zero(int frame) {}

        @Override
        public void readIn(int slot, int frame) {}

        @Override
        public void writeOut(int frame, int slot) {}

        @Override
        public int allocateSlot() {
            return 0;
        }

        @Override
        public void freeSlot(int slot) {}
    };

    void zero(int frame);

    void readIn(int slot, int frame);

    void writeOut(int frame, int slot);

    /** Returns an unused swap slot, below {@link Pager#MAX_SLOTS}. If it throws, the fault in progress is undone. */
    int allocateSlot();

    void freeSlot(int slot);
}
