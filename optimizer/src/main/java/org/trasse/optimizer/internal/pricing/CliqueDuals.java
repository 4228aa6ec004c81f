package org.trasse.optimizer.internal.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.trasse.optimizer.internal.path.Occupations;
import org.trasse.optimizer.internal.path.TrainPath;

/** The duals of the anchored cliques, indexed by block. Immutable. */
public final class CliqueDuals {
    public static final CliqueDuals NONE = new CliqueDuals(List.of());

    private static final Dual[] FREE = {};

    private final List<Dual> all;
    private final Dual[][] byBlock;

    /** A path that occupies the block at the instant pays the price, once. */
    public record Dual(int block, int instant, double price) {}

    public CliqueDuals(List<Dual> duals) {
        all = duals.stream()
                .sorted(Comparator.comparingInt(Dual::block).thenComparingInt(Dual::instant))
                .toList();
        byBlock = new Dual[all.isEmpty() ? 0 : all.get(all.size() - 1).block() + 1][];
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

    /** The duals of a block in the order of time. The caller must not change the array. */
    Dual[] on(int block) {
        return block < byBlock.length ? byBlock[block] : FREE;
    }

    CliqueDuals without(Dual dual) {
        List<Dual> rest = new ArrayList<>(all);
        rest.remove(dual);
        return new CliqueDuals(rest);
    }

    /** The duals that a path has to pay. */
    List<Dual> paidBy(TrainPath path) {
        List<Dual> paid = new ArrayList<>();
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            for (Dual dual : on(occupations.block(i))) {
                if (dual.instant() >= occupations.from(i) && dual.instant() < occupations.to(i)) {
                    paid.add(dual);
                }
            }
        }
        return paid;
    }
}
