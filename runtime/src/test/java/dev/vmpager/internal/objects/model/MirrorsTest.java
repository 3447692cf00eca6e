package dev.vmpager.internal.objects.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MirrorsTest {
    private final Mirrors mirrors = new Mirrors();

    private Region add(Object object) {
        Region region = new Region(object, 0, 0, ElementType.BYTE, null, null);
        mirrors.add(region);
        return region;
    }

    @Test
    void find_givesEachObjectItsRegion_whetherRecentOrNotAndAfterSweeps() {
        Random random = new Random(1);
        List<Object> objects = new ArrayList<>();
        List<Region> regions = new ArrayList<>();
        for (int step = 0; step < 60_000; step++) {
            Object object = new Object();
            assertThat(step % 2 == 0 ? mirrors.find(object) : mirrors.guessHarder(object))
                    .isNull();
            if (step % 7 == 0) {
                assertThat(mirrors.find(object)).isNull();
            }
            objects.add(object);
            regions.add(add(object));
            add(new Object()).clear();

            int old = random.nextInt(objects.size());
            assertThat(mirrors.guess(objects.get(old))).isIn(null, regions.get(old));
            assertThat(mirrors.find(objects.get(old))).isSameAs(regions.get(old));
        }
        mirrors.sweep();

        assertThat(mirrors.size()).isEqualTo(objects.size());
        assertThat(objects.stream().map(mirrors::find).toList()).isEqualTo(regions);
    }

    @Test
    @SuppressWarnings("WaitNotInLoop")
    void find_seesTheHashOfALockedObject() throws InterruptedException {
        Object object = new Object();
        Region region = add(object);

        synchronized (object) {
            assertThat(mirrors.find(object)).isSameAs(region);
            object.wait(1); // inflates the lock
            assertThat(mirrors.find(object)).isSameAs(region);
        }
    }
}
