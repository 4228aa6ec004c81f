package org.trasse.preprocess;

import java.util.HashSet;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.derived.DerivedLayout;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.routing.Fleet;
import org.trasse.preprocess.internal.routing.Itineraries;
import org.trasse.preprocess.internal.routing.LineRouter;
import org.trasse.preprocess.internal.routing.Router;
import org.trasse.preprocess.internal.routing.TrackRouter;
import org.trasse.preprocess.internal.surveyed.SurveyedLayout;
import org.trasse.preprocess.internal.track.TrackModel;

/** The track under an area's trains: derived by rule from lines, or surveyed. */
sealed interface AreaTrack {
    Itineraries trains();

    TrackModel model();

    /** The router for trains that are not in the timetable. It keeps to what the model has. */
    Router forExtraTrains();

    TrackMap map();

    /** Routes the trains and lays out the tracks that they may use. */
    static AreaTrack of(
            Area area, Infrastructure source, Timetable timetable, Fleet fleet, Findings findings, Progress progress) {
        if (!source.track().isEmpty()) {
            TrackRouter router = TrackRouter.of(source, area, timetable, fleet);
            return new Surveyed(new Itineraries(router, area, timetable, findings, progress), router.layout(), router);
        }
        if (area.boundary().isEmpty()) {
            throw new InputException(
                    "Area " + area.name()
                            + " has no boundary. List its points under 'boundary'; only an area on surveyed track can do without.");
        }
        var network = new Network(source);
        var router = new LineRouter(source, network, area, fleet);
        var trains = new Itineraries(router, area, timetable, findings, progress);
        return new Derived(
                trains, new DerivedLayout(network, trains.extent(), trains.all(), area.parameters()), network, router);
    }

    /** On a network of lines. */
    record Derived(Itineraries trains, DerivedLayout model, Network network, LineRouter router) implements AreaTrack {
        @Override
        public Router forExtraTrains() {
            return router.keepingTo(new HashSet<>(model.linksInUse())::contains);
        }

        @Override
        public TrackMap map() {
            return TrackMap.NONE;
        }
    }

    /** On a track graph. */
    record Surveyed(Itineraries trains, SurveyedLayout model, Router forExtraTrains) implements AreaTrack {
        @Override
        public TrackMap map() {
            return model.trackMap();
        }
    }
}
