package programs.hazards;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** In the middle of a loop, the JVM calls the program's class loader, or waits for a static initialiser that takes faults. */
public class LinkingLoops {
    static final int[] LOG = new int[5_000];

    public static class Plugin implements ToLongFunction<int[]> {
        @Override
        public long applyAsLong(int[] row) {
            return callMath(row);
        }

        static long callMath(int[] row) {
            long sum = 0;
            for (int i = 0; i < 20; i++) {
                for (int j = 0; j < 100; j++) {
                    sum += row[j]++;
                }
                sum = Math.max(sum, 7);
            }
            return sum;
        }
    }

    static class Loader extends ClassLoader {
        @Override
        public Class<?> loadClass(String name) throws ClassNotFoundException {
            int[] log = LOG;
            for (int i = 0; i < log.length; i++) {
                log[i]++;
            }
            if (!name.endsWith("$Plugin")) {
                return super.loadClass(name);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    static class Job implements Runnable {
        static int scale = 3;
        static final Job JOB = new Job();
        static final Thread WORKER = new Thread(JOB);

        final int[] values = new int[100];
        volatile int round;
        long sum;

        static {
            WORKER.start();
            while (JOB.round < 10) {
                Thread.onSpinWait();
            }
            Arrays.setAll(new int[100_000], i -> i);
        }

        @Override
        public void run() {
            for (int i = 0; i < 20; i++) {
                for (int j = 0; j < 100; j++) {
                    sum += ++values[j];
                }
                round = i;
                if (i == 10) {
                    sum = scale + sum;
                }
            }
        }
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        Object plugin = new Loader()
                .loadClass("programs.hazards.LinkingLoops$Plugin")
                .getConstructor()
                .newInstance();
        System.out.println(((ToLongFunction<int[]>) plugin).applyAsLong(new int[100]) + " " + (LOG[0] > 0));
        Job.WORKER.join();
        System.out.println(Job.JOB.sum);
    }
}
