package dev.vmpager.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SitesTest {
    /** More than the table of early sites holds. */
    private static final int MANY = 300_003;

    @Test
    void sites_keepTheirIdentityAsTheTablesGrow() {
        Sites sites = new Sites();
        CodeMethod method = new CodeMethod("Mine", "Mine.java", "main", "()V", null);
        List<Site> run = new ArrayList<>();
        int last = 0;
        for (int i = 0; i < MANY; i++) {
            last = sites.add(method, i % 1_000, 0, null);
            if (i % 7 == 0) {
                run.add(sites.get(last));
            }
        }

        assertThat(sites.all()).isEqualTo(run);
        assertThat(run).allMatch(site -> sites.peek(site.id) == site && site.line == (site.id - 1) % 1_000);
        assertThat(sites.peek(2)).isNull();
        assertThat(sites.peek(last - 1)).isNull();
    }
}
