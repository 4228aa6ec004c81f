package org.trasse.preprocess.internal;

import java.util.List;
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
import org.trasse.preprocess.internal.trains.Findings;
import org.trasse.preprocess.internal.trains.Fleet;
import org.trasse.preprocess.internal.trains.Itineraries;
import org.trasse.preprocess.internal.trains.Itinerary;

/** Preprocessing without the database: from infrastructure and timetable to the profiles of an area. */
public final class AreaBuilder {
    private AreaBuilder() {}

    public static ProfileSet build(
            Area area,
            Infrastructure infrastructure,
            Timetable timetable,
            Fleet fleet,
            Findings findings,
            Progress progress) {
        return generate(area, infrastructure, timetable, fleet, findings, progress)
                .finish(new AreaClock(area.from().toLocalDate(), timetable.zone()));
    }

    /** Runs every stage but the rounding to whole seconds. */
    public static ProfileGenerator generate(
            Area area,
            Infrastructure infrastructure,
            Timetable timetable,
            Fleet fleet,
            Findings findings,
            Progress progress) {
        var network = new Network(infrastructure);

        List<Itinerary> itineraries =
                new Itineraries(infrastructure, network, area, fleet, findings).of(timetable, progress);
        var layout = new Layout(network, itineraries, area.parameters());
        var generator = new ProfileGenerator(network, layout, area, findings);
        int legs = 0;
        try (Progress.Task task = progress.begin("Computing profiles", itineraries.size())) {
            for (Itinerary itinerary : itineraries) {
                legs += findings.attempt(itinerary.journey().name(), () -> generator.add(itinerary))
                        .orElse(0);
                task.advance();
            }
        }
        if (legs == 0) {
            throw new InputException("No train of area " + area.name() + " can run. "
                    + findings.leftOut().get(0));
        }
        return generator;
    }
}
