package org.trasse.preprocess.internal.track;

import java.util.List;
import java.util.Set;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;

/** The place of a closure or a speed restriction on the track, and how trains get past it. */
public interface WorkSite {
    LineWork work();

    /** The blocks that are closed or restricted. */
    Set<Block> blocks();

    /** Whether a train on this link would meet the site if it kept to its usual track and speed. */
    boolean liesUnder(Link link);

    /** The link as it is run while the work lasts: slowly, on the other track, or unchanged. */
    Link adapt(Link link);

    /** Whether a link has been adapted to this site's speed restriction. */
    boolean restricts(Link link);

    /** Whether a train on this link meets the site, or shares its track with those that have to pass the site. */
    default boolean hinders(Link link) {
        return liesUnder(link);
    }

    /**
     * The ways on which a train gets past a closure with all its stops, and without reversing anew, where {@link #adapt}
     * cannot give them. Each has a route for every section of the booked one.
     */
    default List<List<List<Link>>> reroutings(List<List<Link>> booked) {
        return List.of();
    }
}
