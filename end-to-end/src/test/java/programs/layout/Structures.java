package programs.layout;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Ordinary data structures. Each case builds one, and returns a pass over it that allocates next to nothing. */
final class Structures {
    private static final int N = 250_000;

    interface Shape {
        int corners();
    }

    static final class Point implements Shape {
        final int x;
        final int y;

        Point(int i) {
            x = i;
            y = -i;
        }

        @Override
        public int corners() {
            return 1;
        }
    }

    record Pair(int left, int right) implements Shape {
        @Override
        public int corners() {
            return 2;
        }
    }

    static long[] scratch;

    private Structures() {}

    static Map<String, Supplier<LongSupplier>> all() {
        Map<String, Supplier<LongSupplier>> cases = new LinkedHashMap<>();
        addArrays(cases);
        addObjects(cases);
        addTheJdks(cases);
        return cases;
    }

    private static IntSupplier capturing(int value) {
        return () -> value;
    }

    private static void addArrays(Map<String, Supplier<LongSupplier>> cases) {
        cases.put("int-array", () -> {
            int[] values = new int[10 * N];
            Arrays.fill(values, 3);
            return () -> {
                long sum = 0;
                for (int value : values) {
                    sum += value;
                }
                return sum;
            };
        });
        cases.put("short-rows", () -> {
            int[][] rows = new int[N][2];
            return () -> {
                long sum = 0;
                for (int[] row : rows) {
                    sum += row[1];
                }
                return sum;
            };
        });
        cases.put("row-lengths", () -> {
            int[][] rows = new int[N][2];
            return () -> {
                long sum = 0;
                for (int[] row : rows) {
                    sum += row.length;
                }
                return sum;
            };
        });
        cases.put("rows-over-a-page", () -> {
            int[][] rows = new int[2000][1100];
            return () -> {
                long sum = 0;
                for (int[] row : rows) {
                    for (int value : row) {
                        sum += value;
                    }
                }
                return sum;
            };
        });
        cases.put("one-column", () -> {
            int[][] rows = new int[1500][4000];
            return () -> {
                long sum = 0;
                for (int[] row : rows) {
                    sum += row[3000];
                }
                return sum;
            };
        });
    }

    private static void addObjects(Map<String, Supplier<LongSupplier>> cases) {
        cases.put("small-objects", () -> {
            Point[] points = new Point[N];
            for (int i = 0; i < N; i++) {
                points[i] = new Point(i);
            }
            return () -> {
                long sum = 0;
                for (Point point : points) {
                    sum += point.x;
                }
                return sum;
            };
        });
        cases.put("among-garbage", () -> {
            Point[] points = new Point[N];
            for (int i = 0; i < N; i++) {
                scratch = new long[40];
                points[i] = new Point(i);
            }
            return () -> {
                long sum = 0;
                for (Point point : points) {
                    sum += point.y;
                }
                return sum;
            };
        });
        cases.put("virtual-calls", () -> {
            Shape[] shapes = new Shape[N];
            for (int i = 0; i < N; i++) {
                shapes[i] = i % 2 == 0 ? new Point(i) : new Pair(i, i);
            }
            return () -> {
                long sum = 0;
                for (Shape shape : shapes) {
                    sum += shape.corners();
                }
                return sum;
            };
        });
        cases.put("type-tests", () -> {
            Object[] shapes = new Object[N];
            for (int i = 0; i < N; i++) {
                shapes[i] = i % 2 == 0 ? new Point(i) : new Pair(i, i);
            }
            return () -> {
                long sum = 0;
                for (Object shape : shapes) {
                    sum += shape instanceof Point ? 1 : 0;
                }
                return sum;
            };
        });
        cases.put("records-hashed", () -> {
            Pair[] pairs = new Pair[N];
            for (int i = 0; i < N; i++) {
                pairs[i] = new Pair(i, -i);
            }
            return () -> {
                long sum = 0;
                for (Pair pair : pairs) {
                    sum += pair.hashCode();
                }
                return sum;
            };
        });
        cases.put("lambdas", () -> {
            IntSupplier[] lambdas = new IntSupplier[N];
            for (int i = 0; i < N; i++) {
                lambdas[i] = capturing(i);
            }
            return () -> {
                long sum = 0;
                for (IntSupplier lambda : lambdas) {
                    sum += lambda.getAsInt();
                }
                return sum;
            };
        });
    }

    private static void addTheJdks(Map<String, Supplier<LongSupplier>> cases) {
        cases.put("boxed-list", () -> {
            List<Integer> values = new ArrayList<>();
            for (int i = 0; i < N; i++) {
                values.add(1000 + i);
            }
            return () -> {
                long sum = 0;
                for (int i = 0; i < N; i++) {
                    sum += values.get(i);
                }
                return sum;
            };
        });
        cases.put("boxed-map", () -> {
            Map<Integer, Long> map = new HashMap<>();
            for (int i = 0; i < N; i++) {
                map.put(1000 + i, 1000L + i);
            }
            return () -> {
                long sum = 0;
                for (long value : map.values()) {
                    sum += value;
                }
                return sum;
            };
        });
        cases.put("strings", () -> {
            String[] words = new String[N];
            for (int i = 0; i < N; i++) {
                words[i] = Integer.toString(i * 7919, 36);
            }
            return () -> {
                long sum = 0;
                for (String word : words) {
                    sum += word.charAt(0);
                }
                return sum;
            };
        });
        cases.put("decimals", () -> {
            BigDecimal[] prices = new BigDecimal[N];
            for (int i = 0; i < N; i++) {
                prices[i] = BigDecimal.valueOf(100L + i, 2);
            }
            return () -> {
                long sum = 0;
                for (BigDecimal price : prices) {
                    sum += price.signum();
                }
                return sum;
            };
        });
        cases.put("dates", () -> {
            LocalDate[] dates = new LocalDate[N];
            for (int i = 0; i < N; i++) {
                dates[i] = LocalDate.ofEpochDay(i);
            }
            return () -> {
                long sum = 0;
                for (LocalDate date : dates) {
                    sum += date.getYear();
                }
                return sum;
            };
        });
        cases.put("heap-buffer", () -> {
            ByteBuffer buffer = ByteBuffer.allocate(32 * N);
            for (int i = 0; i < buffer.capacity(); i += 8) {
                buffer.putLong(i, i);
            }
            return () -> {
                long sum = 0;
                for (int i = 0; i < buffer.capacity(); i += 8) {
                    sum += buffer.getLong(i);
                }
                return sum;
            };
        });
        cases.put("direct-buffer", () -> {
            ByteBuffer buffer = ByteBuffer.allocateDirect(32 * N);
            for (int i = 0; i < buffer.capacity(); i += 8) {
                buffer.putLong(i, i);
            }
            return () -> {
                long sum = 0;
                for (int i = 0; i < buffer.capacity(); i += 8) {
                    sum += buffer.getLong(i);
                }
                return sum;
            };
        });
        cases.put("atomic-array", () -> {
            AtomicLongArray counters = new AtomicLongArray(4 * N);
            return () -> {
                long sum = 0;
                for (int i = 0; i < counters.length(); i++) {
                    sum += counters.get(i);
                }
                return sum;
            };
        });
        cases.put("image", () -> {
            BufferedImage image = new BufferedImage(2000, N / 250, BufferedImage.TYPE_INT_RGB);
            int[] row = new int[2000];
            return () -> {
                long sum = 0;
                for (int y = 0; y < image.getHeight(); y++) {
                    sum += ((int[]) image.getRaster().getDataElements(0, y, row.length, 1, row))[0];
                }
                return sum;
            };
        });
    }
}
