package dev.vmpager.internal.sites;

/** Something that a run uses and does not count, or counts at the wrong addresses. */
public enum BlindSpot {
    BOXES("boxed numbers"),
    BIG_NUMBERS("big numbers"),
    DATES("dates"),
    BUFFERS("buffers"),
    ATOMICS("atomics"),
    IMAGES("images"),

    REGULAR_EXPRESSIONS("regular expressions"),
    RECORD_METHODS("records' generated methods"),
    RAW_ACCESS("reflection or raw memory"),
    /** The one that both layouts have: code that {@code include=} or {@code exclude=} leaves out. */
    EXCLUDED_CODE("excluded code");

    final String words;

    BlindSpot(String words) {
        this.words = words;
    }
}
