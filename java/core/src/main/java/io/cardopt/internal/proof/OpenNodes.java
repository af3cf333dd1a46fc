package io.cardopt.internal.proof;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;

/**
 * The nodes that wait, lowest bound first. Once the queue has used its memory, new nodes go on a stack that is served
 * before it: the search turns depth first, and the stack grows only with the depth.
 */
final class OpenNodes {
    private static final long BYTES_A_NODE = 200;

    private record Entry(Node node, long number, long bytes) {}

    private final PriorityQueue<Entry> queue = new PriorityQueue<>(
            Comparator.<Entry>comparingDouble(entry -> entry.node.bound).thenComparingLong(Entry::number));
    private final Deque<Node> stack = new ArrayDeque<>();
    private final long capacity;
    private long bytes;
    private long added;

    OpenNodes(long capacityInBytes) {
        capacity = capacityInBytes;
    }

    /** Adds a node that keeps the given number of bytes alive besides its own. */
    void add(Node node, long sharedBytes) {
        long size = BYTES_A_NODE
                + (long) Integer.BYTES * node.allowed.length
                + 12L * node.start.indices().length
                + (node.vertex == null ? 0 : node.vertex.bytes())
                + sharedBytes;
        if (bytes + size > capacity || !stack.isEmpty()) {
            stack.push(node);
        } else {
            bytes += size;
            queue.add(new Entry(node, added++, size));
        }
    }

    Node remove() {
        if (!stack.isEmpty()) {
            return stack.pop();
        }
        Entry entry = queue.remove();
        bytes -= entry.bytes;
        return entry.node;
    }

    int size() {
        return queue.size() + stack.size();
    }

    double leastBound() {
        double least = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().node.bound;
        for (Node node : stack) {
            least = Math.min(least, node.bound);
        }
        return least;
    }
}
