package programs.counts;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Reads the pager's MXBean before and after touching ten new pages. */
public class ReadsTheBean {
    public static void main(String[] args) throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName pager = new ObjectName("dev.vmpager:type=Pager");
        long before = (Long) server.getAttribute(pager, "Faults");
        Arrays.fill(new long[10 * 512], 1);
        long after = (Long) server.getAttribute(pager, "Faults");
        System.out.println(server.getAttribute(pager, "Policy") + " " + (after - before));
    }
}
