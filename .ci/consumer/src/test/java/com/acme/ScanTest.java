package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.vmpager.Paging;
import dev.vmpager.junit.FaultBudget;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScanTest {
    @Test
    void scan_faultsOnceAPage() {
        long[] twentyPages = new long[20 * 512];

        assertEquals(20, Paging.measureCold(() -> Arrays.fill(twentyPages, 1)).faults());
    }

    @Test
    @FaultBudget(4)
    void smallFill_staysInItsBudget() {
        long[] fourPages = new long[4 * 512];
        Arrays.fill(fourPages, 1);

        assertEquals(1, fourPages[2_000]);
    }
}
