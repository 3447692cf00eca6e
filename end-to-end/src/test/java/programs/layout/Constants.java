package programs.layout;

/** Reads a static field that is final, and one that is not. */
public class Constants {
    static final Object FIXED = new Object();
    static Object changing = FIXED;

    public static void main(String[] args) {
        for (int i = 0; i < 100; i++) {
            fixed();
            changing();
        }
    }

    static Object fixed() {
        return FIXED;
    }

    static Object changing() {
        return changing;
    }
}
