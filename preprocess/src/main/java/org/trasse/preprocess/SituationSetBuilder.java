package org.trasse.preprocess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.model.InputException;
import org.trasse.model.Routes;
import org.trasse.model.UnknownNames;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.LineWork;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.profile.AdditionalProfiles;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.WorkSite;

/** Makes the profile set for a situation: a stored set with additional profiles. It does not use the database. */
final class SituationSetBuilder {
    private final AreaBuilder builder;
    private final TrackModel trackModel;

    /** The builder must have the area and the sources from which the stored set was made. */
    SituationSetBuilder(AreaBuilder builder) {
        this.builder = builder;
        trackModel = builder.track.model();
    }

    /**
     * Takes all trains of the stored set, and its cached legs.
     *
     * @throws UnknownNames by the {@code toString()} of each work and the name of each extra train that does not fit
     */
    ProfileWriter.SituationSet build(Scenario stored, Additions additions, Map<String, byte[]> cached) {
        Map<String, String> unusable = new LinkedHashMap<>();
        List<WorkSite> sites = new ArrayList<>();
        List<Itinerary> extras = new ArrayList<>();
        for (LineWork work : additions.works()) {
            try {
                sites.add(trackModel.workSite(work, sites.size()));
            } catch (InputException e) {
                unusable.put(work.toString(), e.getMessage());
            }
        }
        for (Service train : additions.extraTrains()) {
            try {
                extras.add(builder.extraTrain(train));
            } catch (UnusableTrain e) {
                unusable.put(train.name(), "The extra train cannot run: " + e.getMessage());
            }
        }
        UnknownNames.throwIfAny(unusable);

        ProfileGenerator generator = builder.generate(cached);
        if (!generator.resume(stored.set())) {
            throw new InputException("This release works out other profiles for area " + stored.area()
                    + " than are stored. Run 'trasse preprocess' on its area file first.");
        }
        var additional = new AdditionalProfiles(generator, sites, additions);
        AdditionalProfiles.Result result = additional.build(extras, stored.set().clock());
        ProfileSet set = result.set();
        List<List<Step>> reference = new ArrayList<>();
        for (AreaTrain before : stored.set().trains()) {
            int train = reference.size();
            reference.add(samePath(
                    before, stored.reference().paths().get(train), set.trains().get(train)));
        }
        set.trains().stream().skip(reference.size()).forEach(extra -> reference.add(asBooked(set, extra)));
        List<AreaTrain> trains = new ArrayList<>(set.trains());
        for (int number = 0; additions.secondParts() && number < set.trains().size(); number++) {
            AreaTrain train = trains.get(number);
            // Another vehicle can take a train over only at a stop between its first and its last.
            if (train.stops().size() > 2 && additional.isBlocked(number)) {
                trains.add(train.secondPart());
                reference.add(reference.get(number));
            }
        }
        return new ProfileWriter.SituationSet(
                stored.profileSetId(), set.withTrains(trains), new Plan(reference, 0), result.blocks());
    }

    private static List<Step> samePath(AreaTrain before, List<Step> path, AreaTrain now) {
        IntFunction<LegOption> taken =
                step -> before.legs().get(path.get(step).leg()).withNext(List.of());
        List<Integer> legs = Routes.follow(
                        now.startLegs(),
                        leg -> now.legs().get(leg).next(),
                        path.size(),
                        (step, leg) -> now.legs().get(leg).withNext(List.of()).equals(taken.apply(step)))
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
