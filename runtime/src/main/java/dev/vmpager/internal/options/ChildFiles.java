package dev.vmpager.internal.options;

import java.io.File;
import java.util.List;
import java.util.Map;

/** The files of a JVM that has inherited its parent's options, and must not write over its parent's files. */
public final class ChildFiles {
    private static final String PID = "%p";

    private ChildFiles() {}

    /** The same options, with the process id in the name of each file that is written. */
    public static String optionsFrom(String parents) {
        Map<Option, String> options = OptionText.parse(parents);
        for (Option option : List.of(Option.JSON, Option.TRACE)) {
            String name = options.get(option);
            if (name != null && !name.contains(PID) && !isDevice(name)) {
                options.put(option, name(name, PID));
            }
        }
        return OptionText.format(options);
    }

    /** For {@code run.json} and 42, {@code run-42.json}. */
    public static String name(String parents, String pid) {
        int dot = parents.lastIndexOf('.');
        int folderEnd = Math.max(parents.lastIndexOf('/'), parents.lastIndexOf(File.separatorChar));
        int end = dot > folderEnd + 1 ? dot : parents.length();
        return parents.substring(0, end) + "-" + pid + parents.substring(end);
    }

    private static boolean isDevice(String name) {
        File file = new File(name);
        return file.exists() && (!file.isFile() || (name.startsWith("/dev/") && !name.startsWith("/dev/shm/")));
    }
}
