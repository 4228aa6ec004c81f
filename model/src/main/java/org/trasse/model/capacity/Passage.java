package org.trasse.model.capacity;

import java.util.List;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.profile.AreaTrain;

/** One train's run over some blocks, which compression moves as a whole. Its stairs are in running order. */
public record Passage(AreaTrain train, List<Stairway.Stair> stairs) {
    public Passage {
        stairs = List.copyOf(stairs);
    }

    /** When it claims its first block. */
    public int startS() {
        return stairs.stream().mapToInt(Stairway.Stair::fromS).min().orElseThrow();
    }

    public Passage laterBy(int seconds) {
        return new Passage(
                train,
                stairs.stream()
                        .map(stair -> stair.during(stair.fromS() + seconds, stair.toS() + seconds))
                        .toList());
    }
}
