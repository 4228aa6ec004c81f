package org.trasse.preprocess;

import java.util.Map;
import java.util.Optional;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.UnknownNames;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.variant.Change;
import org.trasse.preprocess.internal.derived.LayoutDescription;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.routing.Fleet;
import org.trasse.preprocess.internal.routing.TrackRouter;
import org.trasse.preprocess.internal.variant.LineEdits;
import org.trasse.preprocess.internal.variant.TimetableEdits;
import org.trasse.preprocess.internal.variant.TrackEdits;

/** The network and the timetable that an area's profiles are made from. */
record Railway(Infrastructure network, Timetable timetable) {
    /**
     * With the changes of an area carried out, one after the other.
     *
     * @throws UnknownNames by the {@code toString()} of the first change that does not fit
     */
    Railway variedAs(Area area, Fleet fleet) {
        Railway varied = this;
        for (int number = 0; number < area.changes().size(); number++) {
            Change change = area.changes().get(number);
            try {
                varied = varied.with(change, number + 1, area, fleet);
            } catch (InputException e) {
                throw new UnknownNames(Map.of(change.toString(), String.valueOf(e.getMessage())));
            }
        }
        return varied;
    }

    private Railway with(Change change, int number, Area area, Fleet fleet) {
        Optional<Timetable> retimed = TimetableEdits.apply(change, timetable);
        if (retimed.isPresent()) {
            return new Railway(network, retimed.get());
        }
        if (network.track().isEmpty()) {
            return new Railway(new LineEdits(network, () -> derivedLayout(area, fleet)).apply(change), timetable);
        }
        TrackGraph track = new TrackEdits(
                        network.track(),
                        TrackRouter.of(network, area, timetable, fleet).layout(),
                        number)
                .apply(change);
        return new Railway(new Infrastructure(network.points(), network.lines(), network.stops(), track), timetable);
    }

    private LayoutDescription derivedLayout(Area area, Fleet fleet) {
        var track = (AreaTrack.Derived) AreaTrack.of(area, network, timetable, fleet, new Findings(), Progress.SILENT);
        return new LayoutDescription(track.model());
    }
}
