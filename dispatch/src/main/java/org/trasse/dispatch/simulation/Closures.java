package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.trasse.model.situation.Constraints;

/** When each block is closed. */
final class Closures {

    private final Map<Integer, List<Constraints.Closure>> byBlock = new HashMap<>();
    private final int nowS;

    Closures(Constraints constraints) {
        nowS = constraints.nowS();
        for (Constraints.Closure closure : constraints.closures()) {
            for (int block : closure.toS() > Math.max(nowS, closure.fromS()) ? closure.blocks() : List.<Integer>of()) {

                byBlock.computeIfAbsent(block, key -> new ArrayList<>()).add(closure);
            }
        }
    }

    boolean any(int block) {
        return byBlock.containsKey(block);
    }

    Set<Integer> blocks() {
        return byBlock.keySet();
    }

    /** The end of a closure that an occupation runs into, if there is one. */
    OptionalInt freeFrom(int block, int fromS, int toS) {
        for (Constraints.Closure closure : byBlock.getOrDefault(block, List.of())) {
            if (fromS < closure.toS() && Math.max(nowS, closure.fromS()) < toS) {
                return OptionalInt.of(closure.toS());
            }
        }
        return OptionalInt.empty();
    }
}
