package dev.vmpager.internal.cli.terminal;

import java.io.PrintWriter;

/** Paragraphs for a terminal. */
public final class Prose {
    private static final int WIDTH = 80;

    private Prose() {}

    /** Prints {@code lead} and then the text, wrapped, with later lines indented past the lead. */
    public static void print(PrintWriter out, String lead, String text) {
        StringBuilder line = new StringBuilder(lead);
        for (String word : text.split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                out.println(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        out.println(line.toString().stripTrailing());
    }
}
