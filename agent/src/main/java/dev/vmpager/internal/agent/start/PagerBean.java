package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.heap.Heap;
import dev.vmpager.internal.paging.PagerCounts;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;

/** The only class that uses JMX, which a trimmed JDK may lack. */
final class PagerBean implements PagerMXBean {
    private final Heap heap;

    private PagerBean(Heap heap) {
        this.heap = heap;
    }

    static void register(Heap heap, Object server) {
        try {
            ((MBeanServer) server).registerMBean(new PagerBean(heap), new ObjectName("dev.vmpager:type=Pager"));
        } catch (JMException e) {
            heap.warnings.add("The counters could not be published as an MXBean: " + e);
        }
    }

    static boolean hasServer() {
        return !MBeanServerFactory.findMBeanServer(null).isEmpty();
    }

    private PagerCounts counts() {
        return heap.read().totals().pager();
    }

    @Override
    public String getPolicy() {
        return heap.settings().policy();
    }

    @Override
    public int getFrames() {
        return heap.settings().frames();
    }

    @Override
    public int getPageSize() {
        return heap.settings().page();
    }

    @Override
    public long getReferences() {
        return counts().references();
    }

    @Override
    public long getReads() {
        return counts().reads();
    }

    @Override
    public long getWrites() {
        return counts().writes();
    }

    @Override
    public long getFaults() {
        return counts().faults();
    }

    @Override
    public long getColdFaults() {
        return counts().coldFaults();
    }

    @Override
    public long getZeroFills() {
        return counts().zeroFills();
    }

    @Override
    public long getSwapIns() {
        return counts().swapIns();
    }

    @Override
    public long getEvictions() {
        return counts().evictions();
    }

    @Override
    public long getWriteBacks() {
        return counts().writeBacks();
    }

    @Override
    public long getForeignWrites() {
        return heap.read().totals().foreignWrites();
    }

    @Override
    public long getResidentBytes() {
        return heap.read().residentBytes();
    }

    @Override
    public long getSwapBytes() {
        return heap.read().swapBytes();
    }
}
