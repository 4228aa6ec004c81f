package org.trasse.preprocess.internal.track;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;

/**
 * The track of an area, as profile generation sees it. A route is a list of {@link Link}s from one stop to the next,
 * and a choice of station tracks along it gives a {@link TrackRoute}. A model is only ever given its own links.
 */
public interface TrackModel {
    /**
     * The tracks along a route, with their signals, blocks, speed limits and gradients.
     *
     * @param tracks the station track to take after so many links; wherever none is given, the through track
     */
    TrackRoute trackRoute(List<Link> route, Map<Integer, Integer> tracks);

    /** The name, position and platforms of an operating point that a link touches. */
    OperatingPoint point(String code);

    /** The tracks of a station. A junction or a halt on the open line has none. */
    Optional<StationTracks> station(String point);

    boolean isJunction(String point);

    /** Whether a train that arrives by one link must change direction to leave by the other. */
    boolean reverses(Link in, Link out);

    /**
     * The block sections that a train holds when it has reversed. Unless a model knows better, it leaves from the signal at
     * the other end of the track that it has come in on.
     *
     * @param claimed those with which it arrived
     * @param underTrain gives those under it at the start of its onward route
     */
    default List<BlockSection> afterReversal(List<BlockSection> claimed, Supplier<List<BlockSection>> underTrain) {
        return List.of(claimed.get(claimed.size() - 1));
    }

    /** All blocks of the open line and all station tracks. Crossings may be left out. */
    Stream<Block> trackBlocks();

    /** Adds all that the track routes along a route depend on, except for the area's parameters. */
    void addTo(Fingerprint fingerprint, List<Link> route);

    /**
     * Locates a closure or a speed restriction, which has the given number among the works of its situation.
     *
     * @throws InputException with the reason, if no train can run there anyway
     */
    WorkSite workSite(LineWork work, int number);

    /** The best ways around some of this model's closures, within the detour factor. There may be none. */
    List<Diversion> diversions(Diversion.Request request, List<WorkSite> closures);

    /**
     * The link by which a train leaves a stop that it has reached by the other side than booked. Unless a model's links
     * say whether the train has reversed, it is the same link.
     */
    default Link afterOtherArrival(Link out, int trainLengthM) {
        return out;
    }
}
