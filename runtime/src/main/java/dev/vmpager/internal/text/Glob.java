package dev.vmpager.internal.text;

/** Names with {@code *} and {@code ?}. */
public final class Glob {
    private Glob() {}

    /** Not a regular expression, whose classes would be loaded from inside the transformer and so never rewritten. */
    public static boolean matches(String glob, String name) {
        int g = 0;
        int star = -1;
        int matchedByStar = 0;
        for (int n = 0; n < name.length(); ) {
            if (g < glob.length() && glob.charAt(g) == '*') {
                star = g++;
                matchedByStar = n;
            } else if (g < glob.length() && (glob.charAt(g) == '?' || glob.charAt(g) == name.charAt(n))) {
                g++;
                n++;
            } else if (star >= 0) {
                g = star + 1;
                n = ++matchedByStar;
            } else {
                return false;
            }
        }
        while (g < glob.length() && glob.charAt(g) == '*') {
            g++;
        }
        return g == glob.length();
    }
}
