package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Parts of two trains that are on one block at once, or nearly so.
 *
 * @param first that of the train with the lower number
 * @param overlap in ticks; not positive if they only come close
 */
record Clash(Encounter.Place first, Encounter.Place second, long overlap) {
    /** One for each two visits that are less than the margin apart. */
    static List<Clash> among(Map<Integer, Outline.Timing> timings, Outlines outlines, long margin) {
        List<Outline.Stay> stays = new ArrayList<>();
        timings.forEach((train, timing) -> stays.addAll(outlines.of(train).stays(timing)));
        stays.sort(Comparator.comparingInt(Outline.Stay::block).thenComparingLong(Outline.Stay::from));
        List<Clash> clashes = new ArrayList<>();
        for (int i = 0; i < stays.size(); i++) {
            Outline.Stay early = stays.get(i);
            for (Outline.Stay late : stays.subList(i + 1, stays.size())) {
                if (late.block() != early.block() || late.from() >= early.to() + margin) {
                    break;
                }
                long overlap = Math.min(early.to(), late.to()) - late.from();
                if (early.place().train() < late.place().train()) {
                    clashes.add(new Clash(early.place(), late.place(), overlap));
                } else if (early.place().train() > late.place().train()) {
                    clashes.add(new Clash(late.place(), early.place(), overlap));
                }
            }
        }
        return clashes;
    }
}
