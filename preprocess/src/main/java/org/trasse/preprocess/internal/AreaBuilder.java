package org.trasse.preprocess.internal;

import java.util.Map;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.layout.Layout;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.trains.AreaPlaces;
import org.trasse.preprocess.internal.trains.Findings;
import org.trasse.preprocess.internal.trains.Fleet;
import org.trasse.preprocess.internal.trains.Itineraries;
import org.trasse.preprocess.internal.trains.Itinerary;

/** Preprocessing without the database: from infrastructure and timetable to the profiles of an area. */
public final class AreaBuilder {
    private final Area area;
    private final Findings findings;
    private final Progress progress;
    private final AreaClock clock;
    private final Network network;
    private final Itineraries trains;
    private final Layout layout;

    /** Routes the trains and lays out the tracks that they may use. */
    public AreaBuilder(
            Area area,
            Infrastructure infrastructure,
            Timetable timetable,
            Fleet fleet,
            Findings findings,
            Progress progress) {
        this.area = area;
        this.findings = findings;
        this.progress = progress;
        clock = new AreaClock(area.from().toLocalDate(), timetable.zone());
        network = new Network(infrastructure);
        trains = new Itineraries(
                new AreaPlaces(infrastructure, network, area), network, area, timetable, fleet, findings, progress);
        layout = new Layout(network, trains.all(), area.parameters());
    }

    public Network network() {
        return network;
    }

    public Itineraries trains() {
        return trains;
    }

    public Layout layout() {
        return layout;
    }

    /** Rounds the generated moves to profiles. */
    public ProfileSet finish(ProfileGenerator generator) {
        return generator.finish(clock);
    }

    /**
     * Works out every train's moves.
     *
     * @param kept the moves of an earlier version, as {@link ProfileGenerator#packedMoves()} gave them
     */
    public ProfileGenerator generate(Map<String, byte[]> kept) {
        var generator = new ProfileGenerator(network, layout, area, findings, kept);
        int legs = 0;
        try (Progress.Task task =
                progress.begin("Computing profiles", trains.all().size())) {
            for (Itinerary itinerary : trains.all()) {
                legs += findings.attempt(itinerary.journey().name(), () -> generator.add(itinerary))
                        .orElse(0);
                task.advance();
            }
        }
        if (legs == 0) {
            throw new InputException("No train of area " + area.name() + " can run. "
                    + findings.leftOut().stream()
                            .findFirst()
                            .orElse("They only touch its boundary; move that outwards."));
        }
        return generator;
    }
}
