package dev.vmpager.internal.result;

import dev.vmpager.internal.result.RunResult.Place;

/** Lines of code in words. */
public final class Places {
    private Places() {}

    /** As in a stack trace, which IDEs turn into a link. */
    public static String describe(Place place) {
        return simpleName(place.className()) + "." + place.method() + "(" + fileAndLine(place) + ")";
    }

    public static String fileAndLine(Place place) {
        return (place.file().isEmpty() ? simpleName(place.className()) : place.file())
                + (place.line() > 0 ? ":" + place.line() : "");
    }

    public static String simpleName(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** Empty for the unnamed package. */
    public static String packageOf(Place place) {
        return place.className().substring(0, Math.max(0, place.className().lastIndexOf('.')));
    }
}
