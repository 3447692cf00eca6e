package programs.flawed;

/** Reads one field of many large objects. With an argument, it has had the cure. */
public final class WideObjects {
    private static final int N = 40_000;
    private static final int PASSES = 30;

    static final class Particle {
        float mass;
        double x;
        double y;
        double z;
        double dx;
        double dy;
        double dz;
        double ax;
        double ay;
        double az;
        double charge;
        double spin;
        double age;
    }

    private WideObjects() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        Particle[] particles = new Particle[N];
        for (int i = 0; i < N; i++) {
            particles[i] = new Particle();
        }
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (Particle particle : particles) {
                sum += (long) particle.mass; // flaw
            }
        }
        return sum;
    }

    private static long cured() {
        float[] masses = new float[N];
        long sum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            for (float mass : masses) {
                sum += (long) mass;
            }
        }
        return sum;
    }
}
