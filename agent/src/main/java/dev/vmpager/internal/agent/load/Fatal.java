package dev.vmpager.internal.agent.load;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** The agent's own words on standard error, whatever the program has done with {@code System.err}. */
public final class Fatal {
    private Fatal() {}

    /** Ends the JVM at once, rather than let the program compute a wrong value. */
    public static void stop(String why) {
        stop(why, 1);
    }

    public static void stop(String why, int exitCode) {
        print("vmpager: " + why + System.lineSeparator());
        Runtime.getRuntime().halt(exitCode);
    }

    @SuppressWarnings("DefaultCharset") // the terminal's is the best guess there is
    public static void print(String text) {
        try {
            new FileOutputStream(FileDescriptor.err).write(text.getBytes());
        } catch (IOException closed) {
            // there is nowhere left to say so
        }
    }
}
