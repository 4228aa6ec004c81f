package org.trasse.dispatch.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/**
 * The part of a train's run between two stops that is still to be decided, under some plan.
 *
 * @param run the whole section, with what the train is committed to
 * @param legs those to which it is not committed, which are the last of the section
 */
record OpenSection(int train, SectionRun run, List<StoredLeg> legs) {

    /** Train by train, in running order. */
    static List<OpenSection> in(Scenario scenario, Plan stored) {
        return IntStream.range(0, stored.paths().size())
                .boxed()
                .flatMap(train -> of(scenario, stored, train).stream())
                .toList();
    }

    static List<OpenSection> of(Scenario scenario, Plan stored, int train) {
        List<OpenSection> open = new ArrayList<>();
        int committed = scenario.constraints().of(train).state().committed().size();
        for (SectionRun run : scenario.sections(stored, train)) {
            List<StoredLeg> legs = run.steps().stream()
                    .skip(Math.max(0, committed))
                    .map(step -> StoredLeg.of(scenario.set(), train, step.leg()))
                    .toList();
            if (!legs.isEmpty()) {
                open.add(new OpenSection(train, run, legs));
            }
            committed -= run.steps().size();
        }
        return open;
    }

    int section() {
        return run.section();
    }

    boolean isBegun() {
        return legs.size() < run.steps().size();
    }

    int departureS(StoredLeg leg) {
        return run.steps()
                .get(run.steps().size() - legs.size() + legs.indexOf(leg))
                .departure();
    }

    /** The real blocks of the whole section, in running order. */
    List<Integer> blocks(ProfileSet set) {
        return run.legs().stream()
                .flatMap(leg -> set.profiles().get(leg.profile()).uses().stream())
                .map(BlockUse::block)
                .filter(block -> set.blocks().get(block).kind() != Block.Kind.RESTRICTION)
                .distinct()
                .toList();
    }
}
