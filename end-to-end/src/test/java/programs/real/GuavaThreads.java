package programs.real;

import com.google.common.cache.*;
import com.google.common.collect.*;
import com.google.common.hash.*;
import com.google.common.primitives.*;
import com.google.common.util.concurrent.*;
import java.util.*;
import java.util.concurrent.*;

/** Four threads share an evicting cache, a Bloom filter and counters. The totals do not depend on scheduling. */
public class GuavaThreads {
    public static void main(String[] args) throws Exception {
        LoadingCache<Integer, byte[]> cache = CacheBuilder.newBuilder()
                .maximumSize(300)
                .build(CacheLoader.from(key -> {
                    byte[] block = new byte[8_192];
                    new Random(key).nextBytes(block);
                    return block;
                }));
        BloomFilter<Long> filter = BloomFilter.create(Funnels.longFunnel(), 300_000, 0.01);
        Multiset<Integer> counts = ConcurrentHashMultiset.create();
        long[] hashes = new long[4 * (args.length > 0 ? 12_000 : 50_000)];
        ListeningExecutorService pool = MoreExecutors.listeningDecorator(Executors.newFixedThreadPool(4));
        List<ListenableFuture<Long>> tasks = new ArrayList<>();
        for (int t = 0; t < 4; t++) {
            int thread = t;
            tasks.add(pool.submit(() -> {
                Random random = new Random(thread);
                long total = 0;
                for (int i = thread; i < hashes.length; i += 4) {
                    int key = random.nextInt(1 + random.nextInt(400));
                    hashes[i] = Hashing.murmur3_128()
                            .hashBytes(cache.get(key), random.nextInt(8_000), 128)
                            .asLong();
                    filter.put(hashes[i]);
                    counts.add(key);
                    total += Hashing.farmHashFingerprint64()
                            .hashBytes(cache.get(key), i % 8_000, 100)
                            .asLong();
                }
                return total;
            }));
        }
        pool.shutdown();
        System.out.println("threads " + Futures.allAsList(tasks).get());
        System.out.println(
                "counts " + ImmutableSortedMultiset.copyOf(counts).toString().hashCode());
        System.out.println("filter " + filter.approximateElementCount() + " holds all "
                + Longs.asList(hashes).stream().allMatch(filter::mightContain));
        UnsignedLongs.sort(hashes);
        System.out.println("sorted " + ImmutableLongArray.copyOf(hashes).hashCode());
        List<byte[]> blocks =
                new ArrayList<>(cache.getAll(ContiguousSet.closedOpen(0, 200)).values());
        blocks.sort(UnsignedBytes.lexicographicalComparator());
        System.out.println("blocks " + Hashing.sha256().hashBytes(Bytes.concat(blocks.toArray(byte[][]::new))));
    }
}
