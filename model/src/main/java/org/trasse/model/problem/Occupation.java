package org.trasse.model.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/** A block that a path occupies from one instant until just before another. */
public record Occupation(int block, int fromS, int toS) {
    /** Those of some steps, in running order. The train does not wait after the last. */
    public static List<Occupation> of(List<Step> steps, IntFunction<Profile> profileOfStep) {
        List<Occupation> occupations = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Profile profile = profileOfStep.apply(i);
            int departure = steps.get(i).departure();
            int waitS = i + 1 < steps.size() ? steps.get(i + 1).departure() - departure - profile.duration() : 0;
            profile.uses()
                    .forEach(use -> occupations.add(new Occupation(
                            use.block(), departure + use.from(), departure + use.to() + (use.held() ? waitS : 0))));
        }
        return occupations;
    }

    public boolean overlaps(Occupation other) {
        return block == other.block && fromS < other.toS && other.fromS < toS;
    }

    /** By block and time, with those that touch as one. */
    public static List<Occupation> joined(List<Occupation> occupations) {
        List<Occupation> joined = new ArrayList<>();
        occupations.stream()
                .sorted(Comparator.comparingInt(Occupation::block).thenComparingInt(Occupation::fromS))
                .forEach(next -> {
                    Occupation last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
                    if (last != null && last.block() == next.block() && last.toS() >= next.fromS()) {
                        joined.set(
                                joined.size() - 1,
                                new Occupation(last.block(), last.fromS(), Math.max(last.toS(), next.toS())));
                    } else {
                        joined.add(next);
                    }
                });
        return joined;
    }
}
