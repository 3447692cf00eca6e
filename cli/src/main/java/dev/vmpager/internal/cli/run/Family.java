package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.text.Digits;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JVM that a command starts, and those that inherit the agent from it, as JMH's forks do. */
final class Family {
    private record Member(JvmFiles files, long references) {}

    private final Map<Option, String> options;
    private final Map<JvmFiles, @Nullable FileTime> earlier = new HashMap<>();

    /** Is made before the run, so that it can tell the run's files from older ones. */
    Family(Map<Option, String> options) throws IOException {
        this.options = options;
        for (JvmFiles child : JvmFiles.ofChildren(options)) {
            earlier.put(child, child.written());
        }
    }

    /** The files of the JVM that made most references. If there were several, it lists them, and gives that one the names that were asked for. */
    JvmFiles busiest(JvmFiles parent, PrintWriter err) throws IOException {
        List<Member> members = new ArrayList<>();
        for (JvmFiles child : JvmFiles.ofChildren(options)) {
            if (!child.pid().equals(parent.pid()) && !Objects.equals(child.written(), earlier.get(child))) {
                members.add(new Member(child, child.references()));
            }
        }
        if (members.isEmpty()) {
            return parent;
        }
        members.add(0, new Member(parent, parent.references()));
        members.sort(Comparator.comparingLong(Member::references).reversed());
        err.println("vmpager: " + members.size() + " JVMs had the agent, and the report is of the first of these:");
        for (Member member : members) {
            err.println("  process " + member.files.pid() + (member.files.equals(parent) ? ", the parent: " : ": ")
                    + Digits.grouped(member.references) + " references");
        }
        JvmFiles busiest = members.get(0).files;
        if (busiest.equals(parent)
                || options.getOrDefault(Option.JSON, "").contains("%p")
                || options.getOrDefault(Option.TRACE, "").contains("%p")) {
            return busiest;
        }
        parent.moveTo(JvmFiles.ofChild(options, parent.pid()));
        busiest.moveTo(parent);
        return parent;
    }
}
