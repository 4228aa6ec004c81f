package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;

/** Makes one profile, which departs now, of all the steps that a vehicle is committed to. */
final class CommittedSteps {
    private CommittedSteps() {}

    /** @param goesOn whether the vehicle stays in the model after the last step, so that it may wait there */
    static Profile fromNow(List<Step> steps, IntFunction<Profile> profileOfStep, int nowS, boolean goesOn) {
        Profile last = profileOfStep.apply(steps.size() - 1);
        int endS = steps.get(steps.size() - 1).departure() + last.duration();
        boolean waits = last.halt() && goesOn;
        int durationS = Math.max(1, endS - nowS);
        List<Occupation> occupations = Occupation.of(steps, profileOfStep);
        List<BlockUse> uses = new ArrayList<>();
        for (int i = 0; i < occupations.size(); i++) {
            Occupation each = occupations.get(i);
            int inLast = i - occupations.size() + last.uses().size();
            boolean held = waits && inLast >= 0 && last.uses().get(inLast).held();
            int to = held ? each.toS() - endS + durationS : each.toS() - nowS;
            if (to > 0) {
                uses.add(new BlockUse(each.block(), Math.max(0, each.fromS() - nowS), to, held));
            }
        }
        return new Profile("", durationS, waits, uses);
    }

    /** A profile of no length that occupies what all of several such profiles do. */
    static Profile common(List<Profile> options) {
        List<BlockUse> uses = new ArrayList<>();
        for (BlockUse use : options.get(0).uses()) {
            int to = options.stream()
                    .mapToInt(option -> option.uses().stream()
                            .filter(other -> other.block() == use.block() && other.from() == use.from())
                            .mapToInt(BlockUse::to)
                            .max()
                            .orElse(0))
                    .min()
                    .orElseThrow();
            if (to > use.from()) {
                uses.add(new BlockUse(use.block(), use.from(), to, false));
            }
        }
        return new Profile("", 0, false, uses);
    }
}
