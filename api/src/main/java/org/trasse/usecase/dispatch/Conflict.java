package org.trasse.usecase.dispatch;

import java.util.List;
import java.util.Locale;
import org.trasse.dispatch.conflicts.ConflictDetection;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;

/**
 * Two trains, or a train and a closure, that would need the same blocks at the same time if nobody acted.
 *
 * @param first the train that is there first, or the name of the closure
 * @param overlapS the longest time for which both need any one block
 */
public record Conflict(
        int fromS, String kind, String first, String second, int overlapS, List<Block> blocks, String text) {
    /** The conflicts among some paths, in the order of time. */
    public static List<Conflict> among(RunInput input, Problem problem, List<List<Step>> paths) {
        ProfileSet set = input.railway().map(Scenario::set).orElse(null);
        return ConflictDetection.of(input, problem, paths).stream()
                .map(found -> new Conflict(
                        found.fromS(),
                        found.kind().name().toLowerCase(Locale.ROOT),
                        found.first(),
                        found.second(),
                        found.overlapS(),
                        found.blocks(),
                        found.describe(set)))
                .toList();
    }
}
