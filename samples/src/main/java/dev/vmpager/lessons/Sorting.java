package dev.vmpager.lessons;

import java.util.Random;

// heapsort: vmpager run --page 512 --frames 32 -- Sorting.java heapsort
// mergesort: vmpager run --page 512 --frames 32 -- Sorting.java mergesort

/**
 * Heapsort against mergesort.
 *
 * <p>Both sort 32,768 numbers in n log n steps, with memory for an eighth of them. Heapsort needs no second array,
 * but each step down the heap doubles the index, so the lower levels are a new page every time. Mergesort needs twice
 * the space, but reads and writes in order, and its small merges fit in memory. Look at the faults beside the
 * references.
 *
 * <p>Which levels of the heap stay resident?
 *
 * <p>Is there a memory size at which heapsort takes fewer faults than mergesort?
 */
public final class Sorting {
    private static final int COUNT = 32_768;

    private Sorting() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        int[] numbers = new int[COUNT];
        for (int i = 0; i < COUNT; i++) {
            numbers[i] = random.nextInt(1_000_000);
        }
        if (args.length > 0 && args[0].equals("mergesort")) {
            mergesort(numbers, new int[COUNT], 0, COUNT);
        } else {
            heapsort(numbers);
        }
        System.out.println("The median is " + numbers[COUNT / 2] + ".");
    }

    private static void heapsort(int[] heap) {
        for (int root = heap.length / 2 - 1; root >= 0; root--) {
            sink(heap, heap[root], root, heap.length);
        }
        for (int size = heap.length - 1; size > 0; size--) {
            int last = heap[size];
            heap[size] = heap[0];
            sink(heap, last, 0, size);
        }
    }

    private static void sink(int[] heap, int value, int from, int size) {
        int hole = from;
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && heap[child] < heap[child + 1]) { // before
                child++;
            }
            if (heap[child] <= value) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = value;
    }

    private static void mergesort(int[] numbers, int[] spare, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) / 2;
        mergesort(numbers, spare, from, middle);
        mergesort(numbers, spare, middle, to);
        System.arraycopy(numbers, from, spare, from, to - from);
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean fromLeft = right == to || (left < middle && spare[left] <= spare[right]); // after
            numbers[i] = spare[fromLeft ? left++ : right++];
        }
    }
}
