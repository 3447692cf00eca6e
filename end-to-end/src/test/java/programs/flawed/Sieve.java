package programs.flawed;

/** Sieves for primes. With an argument, it has had the cure. */
public final class Sieve {
    private static final int N = 3_000_000;
    private static final int SEGMENT = 1 << 17;

    private Sieve() {}

    public static void main(String[] args) {
        System.out.println(args.length == 0 ? flawed() : cured());
    }

    private static long flawed() {
        boolean[] composite = new boolean[N];
        for (int p = 2; p * p < N; p++) {
            if (!composite[p]) {
                for (int multiple = p * p; multiple < N; multiple += p) {
                    composite[multiple] = true; // flaw
                }
            }
        }
        return composite[N - 1] ? 1 : 0;
    }

    private static long cured() {
        boolean[] composite = new boolean[N];
        for (int start = 0; start < N; start += SEGMENT) {
            int end = Math.min(N, start + SEGMENT);
            for (int p = 2; p * p < end; p++) {
                if (!composite[p]) {
                    for (int multiple = Math.max(p * p, (start + p - 1) / p * p); multiple < end; multiple += p) {
                        composite[multiple] = true;
                    }
                }
            }
        }
        return composite[N - 1] ? 1 : 0;
    }
}
