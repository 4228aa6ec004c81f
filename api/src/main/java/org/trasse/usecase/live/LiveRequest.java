package org.trasse.usecase.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.area.AreaRef;

/**
 * What a live service is to do.
 *
 * @param record the folder in which the feeds' answers are kept, if any
 * @param cycleS the longest time from one cycle to the next
 * @param kept how long its cycles stay in the database
 */
public record LiveRequest(
        AreaRef area,
        Origin origin,
        @Nullable Path record,
        int windowS,
        int cycleS,
        Duration kept,
        Prices prices,
        Settings settings) {
    public static final int USUAL_WINDOW_MIN = 60;
    public static final int USUAL_CYCLE_S = 30;
    public static final int USUAL_KEPT_DAYS = 7;
    public static final double USUAL_LIMIT_S = 0.8;

    /** Where its reports come from. */
    public sealed interface Origin {}

    /**
     * Feeds that are fetched. Without any, the Timetables API is asked for the area's centre.
     *
     * @param stations EVA numbers for the Timetables API
     * @param addresses of GTFS Realtime feeds
     * @param environment has the credentials
     * @param from the date and time to take for now; null for the real ones
     * @param speed more than 1 only for a server that keeps the same pace
     */
    public record Feeds(
            List<String> stations,
            List<String> addresses,
            Map<String, String> environment,
            @Nullable String from,
            double speed)
            implements Origin {
        /** The addresses and the environment may hold keys. */
        @Override
        public String toString() {
            return "feeds";
        }
    }

    /** A folder that a service has recorded. */
    public record Played(Path folder, double speed) implements Origin {}

    /**
     * Simulated trains, for the time of the area's window.
     *
     * @param again whether to begin anew with other delays once they have all run
     */
    public record Simulated(Disturbance delays, double deviatingShare, double speed, boolean again) implements Origin {}
}
