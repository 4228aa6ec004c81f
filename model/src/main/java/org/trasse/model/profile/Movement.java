package org.trasse.model.profile;

import java.util.List;
import java.util.stream.Stream;
import org.trasse.model.problem.Profile;

/** What makes two legs of different profile sets the same. */
public record Movement(
        Pace pace, boolean detour, int durationS, boolean halt, List<String> blocks, List<Integer> timesS) {
    public static Movement of(ProfileSet set, LegOption leg) {
        Profile profile = set.profiles().get(leg.profile());
        return new Movement(
                leg.pace(),
                leg.detour(),
                profile.duration(),
                profile.halt(),
                profile.uses().stream()
                        .map(use -> set.blocks().get(use.block()).name())
                        .toList(),
                profile.uses().stream()
                        .flatMap(use -> Stream.of(use.from(), use.to()))
                        .toList());
    }
}
