package dev.vmpager.internal.store;

/** No swap slot can be had. The program sees it as a plain {@link OutOfMemoryError} with the same message. */
public final class SwapFullError extends Error {
    private static final long serialVersionUID = 1;

    SwapFullError(String message) {
        super(message, null, false, false);
    }
}
