package dev.vmpager.lessons;

// objects: vmpager run --page 1k --frames 64 -- ParallelArrays.java objects
// arrays: vmpager run --page 1k --frames 64 -- ParallelArrays.java arrays

/**
 * Array of objects against parallel arrays.
 *
 * <p>A particle has eight fields, and the loop wants only its mass. As objects, 4,096 particles take 256 pages, and
 * seven eighths of each page is fetched for nothing. With one array for each field, the masses take 32 pages, which
 * stay resident. Both loops run in order, so look at the share of each page that is used, not at the stride alone.
 *
 * <p>Which layout wins if the loop uses all eight fields?
 *
 * <p>Which wins if the program uses all the fields of one particle chosen at random?
 */
public final class ParallelArrays {
    private static final int COUNT = 4096;
    private static final int STEPS = 50;

    static final class Particle {
        double x;
        double y;
        double z;
        double speedX;
        double speedY;
        double speedZ;
        double charge;
        double mass;
    }

    static final class Particles {
        final double[] x = new double[COUNT];
        final double[] y = new double[COUNT];
        final double[] z = new double[COUNT];
        final double[] speedX = new double[COUNT];
        final double[] speedY = new double[COUNT];
        final double[] speedZ = new double[COUNT];
        final double[] charge = new double[COUNT];
        final double[] mass = new double[COUNT];
    }

    private ParallelArrays() {}

    public static void main(String[] args) {
        double mass = args.length > 0 && args[0].equals("arrays") ? arrays() : objects();
        System.out.println("The total mass is " + mass / STEPS + ".");
    }

    private static double objects() {
        Particle[] particles = new Particle[COUNT];
        for (int i = 0; i < COUNT; i++) {
            particles[i] = new Particle();
            particles[i].mass = i;
        }
        double total = 0;
        for (int step = 0; step < STEPS; step++) {
            for (Particle particle : particles) {
                total += particle.mass; // before
            }
        }
        return total;
    }

    private static double arrays() {
        Particles particles = new Particles();
        for (int i = 0; i < COUNT; i++) {
            particles.mass[i] = i;
        }
        double total = 0;
        for (int step = 0; step < STEPS; step++) {
            for (int i = 0; i < COUNT; i++) {
                total += particles.mass[i]; // after
            }
        }
        return total;
    }
}
