package programs.layout;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Does one kind of work that the model may not see. */
public final class Misleads {
    private static final int N = 200_000;

    static final class Point {
        int x;
    }

    static final class Library {
        static void add(int[] totals, int index) {
            totals[index % totals.length]++;
        }

        private Library() {}
    }

    private Misleads() {}

    public static void main(String[] args) {
        List<Object> kept = new ArrayList<>();
        ByteBuffer buffer = ByteBuffer.allocate(N);
        BufferedImage image = new BufferedImage(N, 1, BufferedImage.TYPE_INT_RGB);
        int[] totals = new int[100];
        int[] large = new int[N];
        Point[] points = new Point[N];
        int kind = List.of("boxes", "buffer", "image", "decimals", "objects", "library")
                .indexOf(args[0]);
        for (int i = 0; i < N; i++) {
            switch (kind) {
                case 0 -> kept.add(i);
                case 1 -> buffer.put(i, (byte) i);
                case 2 -> image.setRGB(i, 0, i);
                case 3 -> kept.add(BigDecimal.valueOf(i));
                case 4 -> {
                    points[i] = new Point();
                    points[i].x = i;
                }
                case 5 -> Library.add(totals, i);
                default -> large[i] = i;
            }
        }
        System.out.println(kept.size() + large[1] + points.length);
    }
}
