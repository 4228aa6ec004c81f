package org.trasse.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.routing.Fleet;
import org.trasse.preprocess.internal.routing.Itineraries;
import org.trasse.preprocess.internal.routing.Router;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;

/** Preprocessing without the database: from infrastructure and timetable to the profiles of an area. */
final class AreaBuilder {
    private final Area area;
    private final Findings findings;
    private final Progress progress;
    private final AreaClock clock;
    final AreaTrack track;
    final Itineraries trains;

    /** Routes the trains and lays out the tracks that they may use. */
    AreaBuilder(
            Area area, Infrastructure source, Timetable timetable, Fleet fleet, Findings findings, Progress progress) {
        this.area = area;
        this.findings = findings;
        this.progress = progress;
        clock = new AreaClock(area.from().toLocalDate(), timetable.zone());
        track = AreaTrack.of(area, source, timetable, fleet, findings, progress);
        trains = track.trains();
    }

    /** Routes a train that is not in the timetable, over the links that the layout has. */
    Itinerary extraTrain(Service service) {
        Router router = track.forExtraTrains();
        return fitting(
                trains.staysInside(service) ? trains.extra(service, router) : trains.extraVisit(service, router));
    }

    /** The profiles of one train that is not in the timetable, and of no other. All its stops must be in the area. */
    ProfileSet alone(Service service) {
        var generator = new ProfileGenerator(track.model(), area, findings, Map.of());
        generator.add(fitting(trains.extra(service, track.forExtraTrains())));
        return finish(generator);
    }

    /** Refuses an extra train that needs station tracks where the stored trains have left a halt or a junction. */
    private Itinerary fitting(Itinerary train) {
        TrackModel trackModel = track.model();
        for (Stop stop : train.stops()) {
            String point = train.pointOf(stop);
            Link in = train.linkInto(stop);
            Link out = train.linkOutOf(stop);
            boolean needsTracks =
                    in == null || out == null || trackModel.reverses(in, out) || trackModel.isJunction(point);
            if (needsTracks && trackModel.station(point).isEmpty()) {
                throw new UnusableTrain("it would begin, end, reverse or stop amid turnouts at "
                        + trackModel.point(point).describe() + ", which has no station tracks. Choose a station.");
            }
        }
        return train;
    }

    /** Rounds the generated legs to profiles. */
    ProfileSet finish(ProfileGenerator generator) {
        return generator.finish(clock);
    }

    /**
     * Generates the legs of every train. A train that cannot run is reported and left out.
     *
     * @param cached the legs of an earlier version, as {@link ProfileGenerator#packedLegs()} gave them
     */
    ProfileGenerator generate(Map<String, byte[]> cached) {
        var generator = new ProfileGenerator(track.model(), area, findings, cached);
        List<Itinerary> running = new ArrayList<>();
        try (Progress.Task task =
                progress.begin("Computing profiles", trains.all().size())) {
            for (Itinerary itinerary : trains.all()) {
                findings.attempt(itinerary.name(), itinerary.services(), () -> generator.add(itinerary))
                        .ifPresent(position -> running.add(itinerary));
                task.advance();
            }
        }
        trains.account(running);
        if (running.isEmpty()) {
            throw new InputException("No train of area " + area.name() + " can run. "
                    + findings.leftOut().stream()
                            .findFirst()
                            .orElse("They only touch its boundary; move that outwards."));
        }
        return generator;
    }
}
