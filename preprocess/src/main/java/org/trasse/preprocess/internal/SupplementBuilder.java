package org.trasse.preprocess.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.trasse.model.InputException;
import org.trasse.model.Routes;
import org.trasse.model.UnknownNames;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.preprocess.internal.layout.WorkSite;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.profile.Supplement;
import org.trasse.preprocess.internal.trains.Itinerary;
import org.trasse.preprocess.internal.trains.Journey;
import org.trasse.preprocess.internal.trains.UnusableTrain;

/** Makes the profiles that a situation needs beside a stored set, in that set's layout and without the database. */
public final class SupplementBuilder {
    private final AreaBuilder builder;
    private final Parameters parameters;
    private final Set<Hop> inUse;

    /** A supplemented set with its reference timetable, and for each work the blocks to close while it lasts. */
    public record Supplemented(ProfileSet set, Plan reference, List<List<Integer>> blocks) {}

    /** The builder has the area and the sources of the stored set. */
    public SupplementBuilder(AreaBuilder builder, Parameters parameters) {
        this.builder = builder;
        this.parameters = parameters;
        inUse = new HashSet<>(builder.layout().hopsInUse());
    }

    /**
     * Takes all trains of the stored set, and its kept moves.
     *
     * @throws UnknownNames by the {@code toString()} of each work and the name of each extra train that does not fit
     */
    public Supplemented build(Scenario stored, Additions additions, Map<String, byte[]> kept) {
        Map<String, String> unusable = new LinkedHashMap<>();
        List<WorkSite> sites = new ArrayList<>();
        List<Itinerary> extras = new ArrayList<>();
        additions
                .works()
                .forEach(work -> attempt(
                        work.toString(),
                        "",
                        unusable,
                        () -> sites.add(new WorkSite(builder.network(), builder.layout(), work, sites.size()))));
        additions
                .extraTrains()
                .forEach(train -> attempt(
                        train.name(),
                        "The extra train cannot run: ",
                        unusable,
                        () -> extras.add(fitting(builder.trains().extra(train, inUse::contains)))));
        UnknownNames.throwIfAny(unusable);

        ProfileGenerator generator = builder.generate(kept);
        if (!builder.finish(generator).profiles().equals(stored.set().profiles())) {
            throw new InputException("This release works out other profiles for area " + stored.area()
                    + " than are stored. Run 'trasse preprocess' on its area file first.");
        }
        Map<WorkSite, DetourFinder> finders = new HashMap<>();
        Supplement.Result result = new Supplement(generator, sites)
                .build(
                        extras,
                        site -> finders.computeIfAbsent(
                                site,
                                key -> new DetourFinder(
                                        builder.network(),
                                        builder.trains().extent(),
                                        parameters,
                                        hop -> inUse.contains(hop) && !site.liesUnder(hop),
                                        1)),
                        stored.set().clock());
        ProfileSet set = result.set();
        List<List<Step>> reference = IntStream.range(0, set.trains().size())
                .mapToObj(train -> train < stored.trainNumbers().size()
                        ? samePath(
                                stored.set().trains().get(train),
                                stored.reference().paths().get(train),
                                set.trains().get(train))
                        : asBooked(set, set.trains().get(train)))
                .toList();
        return new Supplemented(set, new Plan(reference, 0), result.blocks());
    }

    private static void attempt(String key, String lead, Map<String, String> unusable, Runnable step) {
        try {
            step.run();
        } catch (UnusableTrain e) {
            unusable.put(key, lead + e.getMessage());
        }
    }

    /** The layout is that of the stored trains, and an extra one cannot make a station of a halt or a junction. */
    private Itinerary fitting(Itinerary train) {
        Journey journey = train.journey();
        for (Journey.Stop stop : journey.stops()) {
            String point = journey.pointOf(stop);
            Hop in = journey.hopInto(stop);
            Hop out = journey.hopOutOf(stop);
            if (builder.layout().station(point).isEmpty()
                    && (in == null
                            || out == null
                            || builder.network().reverses(in, out)
                            || builder.layout().isJunction(point))) {
                throw new UnusableTrain("it would begin, end, reverse or stop amid turnouts at "
                        + builder.network().describe(point) + ", which has no station tracks. Choose a station.");
            }
        }
        return train;
    }

    private static List<Step> samePath(AreaTrain before, List<Step> path, AreaTrain now) {
        List<Integer> legs = Routes.follow(
                        now.startLegs(),
                        leg -> now.legs().get(leg).next(),
                        path.size(),
                        (step, leg) -> now.legs()
                                .get(leg)
                                .withNext(List.of())
                                .equals(before.legs().get(path.get(step).leg()).withNext(List.of())))
                .orElseThrow();
        return IntStream.range(0, path.size())
                .mapToObj(step -> new Step(legs.get(step), path.get(step).departure()))
                .toList();
    }

    /** An extra train is measured against its own booked run, which is not fitted among the others. */
    private static List<Step> asBooked(ProfileSet set, AreaTrain train) {
        List<Step> steps = new ArrayList<>();
        int shiftS = Integer.MIN_VALUE;
        for (Step step : BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps()) {
            LegOption leg = train.legs().get(step.leg());
            shiftS = leg.leavesStop()
                    ? Math.max(shiftS, train.stops().get(leg.section()).departure() - step.departure())
                    : shiftS;
            steps.add(new Step(step.leg(), step.departure() + shiftS));
        }
        return steps;
    }
}
