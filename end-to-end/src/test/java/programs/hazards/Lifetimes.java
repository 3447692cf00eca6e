package programs.hazards;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Finalizers that use their arrays, and clones that must not share an address with their originals. */
@SuppressWarnings("Finalize")
public class Lifetimes {
    static final CountDownLatch FINALIZED = new CountDownLatch(1);
    static volatile Dying resurrected;

    static class Dying {
        final int[] values = Show.squares(20_000);

        @Override
        protected void finalize() {
            resurrected = this;
            FINALIZED.countDown();
        }
    }

    static class Sheep implements Cloneable {
        long wool = 5;

        @Override
        public Sheep clone() throws CloneNotSupportedException {
            return (Sheep) super.clone();
        }
    }

    static class Flock extends ArrayList<Sheep> {
        int shepherds = 1;
    }

    public static void main(String[] args) throws Exception {
        new Dying();
        while (!FINALIZED.await(10, TimeUnit.MILLISECONDS)) {
            System.gc();
        }
        for (int i = 0; i < 3; i++) {
            System.gc();
            Show.squares(1 << 20);
        }
        System.out.println("resurrected " + Arrays.hashCode(resurrected.values));

        Sheep dolly = new Sheep();
        Sheep copy = dolly.clone();
        copy.wool++;
        Flock flock = new Flock();
        flock.add(dolly);
        Flock other = (Flock) flock.clone();
        other.shepherds++;
        other.add(copy);
        System.out.println("clones " + dolly.wool + " " + copy.wool + " " + flock.shepherds + " " + other.shepherds
                + " " + other.size());
    }
}
