package programs.api;

import dev.vmpager.Paging;
import java.io.IOException;

/** Uses all of the measuring API. A row is one page of 4 KiB. */
public final class Measures {
    private Measures() {}

    public static void main(String[] args) {
        int[][] small = Paging.name(matrix(10), "small");
        int[][] large = Paging.name(matrix(40), "large");
        Paging.phase("fill");
        fill(large);
        fill(small);
        if (!Paging.isActive()) {
            try {
                Paging.measure(() -> System.out.println("ran"));
            } catch (IllegalStateException e) {
                System.out.println(e.getMessage());
            }
            return;
        }
        Paging.phase("measure");
        System.out.println("cold " + Paging.measureCold(() -> fill(small)));
        System.out.println("warm " + Paging.measure(() -> fill(small)));
        System.out.println("itself "
                + Paging.measure(() -> {
                    Paging.name(small, "small");
                    Paging.phase("last");
                    String unused = Paging.measure(() -> {}).toString();
                }));
        fill(large);
        try {
            Paging.measureCold(() -> {
                throw new IOException("checked");
            });
        } catch (IOException e) {
            System.out.println(e.getMessage());
        }
    }

    private static int[][] matrix(int rows) {
        return new int[rows][1024];
    }

    private static void fill(int[][] matrix) {
        for (int[] row : matrix) {
            row[0] = 1;
        }
    }
}
