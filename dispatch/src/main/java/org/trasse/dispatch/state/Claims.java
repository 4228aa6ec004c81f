package org.trasse.dispatch.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** The track that trains under way cannot do without, whatever a plan makes of them. */
public final class Claims {
    private final Scenario all;
    private final TrafficState traffic;
    private final int nowS;

    public Claims(Scenario all, TrafficState traffic, int nowS) {
        this.all = all;
        this.traffic = traffic;
        this.nowS = nowS;
    }

    /** What a train occupies on some free way from a step to where it can stand in a station, or to its end. */
    Optional<List<Occupation>> wayOn(int train, Step step, Predicate<List<Occupation>> free) {
        ProfileSet set = all.set();
        AreaTrain own = set.trains().get(train);
        LegOption leg = own.legs().get(step.leg());
        Profile profile = set.profiles().get(leg.profile());
        boolean ends = ends(train, leg);
        if (ends
                || (profile.halt()
                        && !set.courses().get(leg.profile()).toTrack().isEmpty())) {
            return Optional.of(ends ? List.<Occupation>of() : stay(train, step, Constraints.NO_TIME))
                    .filter(free);
        }
        for (int next : leg.next().stream()
                .sorted(Comparator.comparing(each ->
                        !set.profiles().get(own.legs().get(each).profile()).halt()))
                .toList()) {
            int soonestS = nowS + 1 + RouteSetting.leadS(set, own.legs().get(next), true);
            var onward = new Step(
                    next,
                    Math.max(step.departure() + profile.duration(), profile.halt() ? soonestS : Constraints.NO_TIME));
            List<Occupation> occupations = set.occupations(own, List.of(onward));

            Optional<List<Occupation>> rest = onward.departure() >= soonestS && free.test(occupations)
                    ? wayOn(train, onward, free)
                    : Optional.empty();
            if (rest.isPresent()) {
                return Optional.of(
                        Stream.concat(occupations.stream(), rest.get().stream()).toList());
            }
        }
        return Optional.empty();
    }

    /** From now on. A standing train is taken to stay for as long as it takes to set its route. */
    public List<Occupation> occupations(int train, TrainConstraints.State state) {
        ProfileSet set = all.set();
        AreaTrain own = set.trains().get(train);
        List<Occupation> occupations = new ArrayList<>(set.occupations(own, state.committed()));
        if (!state.originTrack().isEmpty()) {
            own.startLegs().stream()
                    .map(leg -> own.legs().get(leg).profile())
                    .filter(profile -> set.courses().get(profile).fromTrack().equals(state.originTrack()))
                    .limit(1)
                    .flatMap(profile -> set.profiles().get(profile).standingBlocks().stream())
                    .forEach(block ->
                            occupations.add(new Occupation(block, nowS, Math.max(nowS + 1, state.notBeforeS()))));
        } else if (!state.committed().isEmpty()
                && !ends(train, own.legs().get(last(state).leg()))) {
            occupations.addAll(stay(train, last(state), state.notBeforeS()));
        }
        occupations.removeIf(each -> each.toS() <= Math.max(nowS, each.fromS()));
        return occupations;
    }

    /** What a train holds after a step until it has left, at the soonest. */
    public List<Occupation> stay(int train, Step step, int notBeforeS) {
        ProfileSet set = all.set();
        AreaTrain own = set.trains().get(train);
        LegOption leg = own.legs().get(step.leg());
        Profile profile = set.profiles().get(leg.profile());
        int bookedS = leg.reachesStop()
                ? Math.max(
                        all.sections(all.reference(), train).get(leg.nextStop()).departure(),
                        traffic.constraints(train).departuresS().getOrDefault(leg.nextStop(), Constraints.NO_TIME))
                : Constraints.NO_TIME;
        int readyS = Math.max(Math.max(step.departure() + profile.duration(), bookedS), notBeforeS);
        ToIntFunction<BlockUse> clearsS = held -> leg.next().stream()
                .map(own.legs()::get)
                .mapToInt(next -> Math.max(readyS, nowS + 1 + RouteSetting.leadS(set, next, true))
                        + set.profiles().get(next.profile()).uses().stream()
                                .filter(use -> use.block() == held.block())
                                .mapToInt(BlockUse::to)
                                .findFirst()
                                .orElse(0))
                .min()
                .orElse(readyS);
        return profile.uses().stream()
                .filter(BlockUse::held)
                .map(use -> new Occupation(
                        use.block(), Math.max(nowS, step.departure() + use.from()), clearsS.applyAsInt(use)))
                .toList();
    }

    /** Whether a leg is the last that its train runs. */
    public boolean ends(int train, LegOption leg) {
        return leg.reachesStop() && leg.nextStop() == traffic.constraints(train).lastStop();
    }

    static Step last(TrainConstraints.State state) {
        return state.committed().get(state.committed().size() - 1);
    }
}
