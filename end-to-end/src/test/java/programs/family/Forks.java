package programs.family;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a JVM like itself, which does the work: with the same flags, as JMH would, or with only the same environment. */
public final class Forks {
    private Forks() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args[0].equals("child")) {
            work();
            return;
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (args[0].equals("flags")) {
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        }
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Forks.class.getName(), "child"));
        System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
    }

    private static void work() {
        int[] cells = new int[500_000];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = i;
        }
    }
}
