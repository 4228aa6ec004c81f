package org.trasse.optimizer.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Prices for occupying a block at an instant: the duals of the anchored clique rows. Immutable. */
public final class Tolls {
    public static final Tolls NONE = new Tolls(List.of());

    private static final Toll[] FREE = {};

    private final List<Toll> all;
    private final Toll[][] byBlock;

    /** Whoever occupies the block at the instant pays the price, once. */
    public record Toll(int block, int instant, double price) {}

    public Tolls(List<Toll> tolls) {
        all = tolls.stream()
                .sorted(Comparator.comparingInt(Toll::block).thenComparingInt(Toll::instant))
                .toList();
        byBlock = new Toll[all.isEmpty() ? 0 : all.get(all.size() - 1).block() + 1][];
        Arrays.fill(byBlock, FREE);
        for (int from = 0, to = 1; from < all.size(); to++) {
            if (to == all.size() || all.get(to).block() != all.get(from).block()) {
                byBlock[all.get(from).block()] = all.subList(from, to).toArray(FREE);
                from = to;
            }
        }
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** The tolls of a block in the order of time. The caller must not change the array. */
    Toll[] on(int block) {
        return block < byBlock.length ? byBlock[block] : FREE;
    }

    Tolls without(Toll toll) {
        List<Toll> rest = new ArrayList<>(all);
        rest.remove(toll);
        return new Tolls(rest);
    }

    /** The tolls that a path has to pay. */
    List<Toll> paidBy(TrainPath path) {
        List<Toll> paid = new ArrayList<>();
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            for (Toll toll : on(occupations.block(i))) {
                if (toll.instant() >= occupations.from(i) && toll.instant() < occupations.to(i)) {
                    paid.add(toll);
                }
            }
        }
        return paid;
    }
}
