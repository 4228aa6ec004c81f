package org.trasse.dispatch.state;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trasse.model.problem.Occupation;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;

/** Works cannot begin under a train. On each block they begin once the trains that are on it, or can no longer stop before it, have passed. */
public final class TrappedTrains {
    private TrappedTrains() {}

    static boolean closesALine(ProfileSet set, Constraints.Closure closure) {
        return closure.blocks().stream()
                .anyMatch(block -> set.blocks().get(block).kind() == Block.Kind.OPEN_LINE);
    }

    public static boolean meets(Constraints.Closure closure, List<Occupation> needed) {
        return needed.stream()
                .anyMatch(each -> closure.blocks().contains(each.block())
                        && each.fromS() < closure.toS()
                        && each.toS() > closure.fromS());
    }

    /** A closure from some time on, in parts that each begin when their blocks are no longer needed. */
    public static List<Constraints.Closure> after(Constraints.Closure closure, int fromS, List<Occupation> needed) {
        Map<Integer, Integer> beginS = new TreeMap<>();
        closure.blocks().forEach(block -> beginS.put(block, Math.max(fromS, closure.fromS())));
        needed.stream()
                .filter(each -> each.fromS() < closure.toS())
                .forEach(
                        each -> beginS.computeIfPresent(each.block(), (block, soFarS) -> Math.max(soFarS, each.toS())));
        Map<Integer, List<Integer>> byBegin =
                beginS.keySet().stream().collect(Collectors.groupingBy(beginS::get, TreeMap::new, Collectors.toList()));
        return byBegin.entrySet().stream()
                .filter(blocks -> blocks.getKey() < closure.toS())
                .map(blocks ->
                        new Constraints.Closure(closure.name(), blocks.getKey(), closure.toS(), blocks.getValue()))
                .toList();
    }

    public static String note(String train, Constraints.Closure closure) {
        return train + " is within " + closure.name()
                + ", or can no longer stop before it. The plan lets it run out first; check that it can";
    }
}
