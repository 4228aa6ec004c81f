package org.trasse.testing;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.problem.Problem;

/** A seeded single-track line with passing places and too much traffic, which takes cliques and branching to solve. */
public final class SingleLine {
    private SingleLine() {}

    public static Problem problem(long seed, int trains, int sections) {
        var random = new SplittableRandom(seed);
        var sketch = new Sketch();
        for (int train = 0; train < trains; train++) {
            int blockS = random.nextInt(20, 50);
            int entry = random.nextInt(60 * trains);
            String[] stages = new String[sections];
            for (int i = 0; i < sections; i++) {
                boolean up = train % 2 == 0;
                int section = up ? i : sections - 1 - i;
                String run = IntStream.range(0, 3)
                        .mapToObj(block -> "s" + section + "b" + (up ? block : 2 - block) + " " + (block * blockS - 10)
                                + ".." + ((block + 1) * blockS + 5))
                        .collect(Collectors.joining(", ", " ", i == 0 ? " from " + entry : ""));
                String place = ", p" + (up ? section : section - 1);
                stages[i] = i + 1 == sections
                        ? "out: " + 3 * blockS + "s" + run + " due " + (entry + 3 * blockS * sections)
                        : "main" + i + ": " + 3 * blockS + "s" + run + place + "main " + (3 * blockS - 15) + ".."
                                + (3 * blockS + 5) + " held" + " | loop" + i + ": " + (3 * blockS + 8) + "s" + run
                                + place + "loop " + (3 * blockS - 15) + ".." + (3 * blockS + 13) + " held";
            }
            sketch.train("T" + train, stages);
        }
        return sketch.problem();
    }
}
