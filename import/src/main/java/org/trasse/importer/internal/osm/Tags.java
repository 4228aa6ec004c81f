package org.trasse.importer.internal.osm;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.TrackGraph;

/** The tags of a node or a way, and what they mean for a railway. */
record Tags(Map<String, String> all) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,6}(\\.\\d+)?");
    private static final Pattern INCLINE = Pattern.compile("(-?\\d{1,3}(?:\\.\\d+)?)\\s*([%‰])");
    private static final double KMH_PER_MPH = 1.609344;
    private static final int SLOWEST_KMH = 5;
    private static final int FASTEST_KMH = 600;
    private static final int STEEPEST_PERMILLE = 100;

    /** The names that countries give to ETCS and other marker boards at which a train may have to stop. */
    private static final Pattern MARKER = Pattern.compile("(?i)ne14|block|marker|stop|halt|rep_|227|etcs");

    /** Boards that only say where a system begins or ends. */
    private static final Pattern BORDER =
            Pattern.compile("(?i)start|end(?![a-z])|anfang|ende|transition|level|announce");

    /** The usual speed on the branch of a switch, by the least radius that it takes. */
    private static final NavigableMap<Integer, Integer> KMH_BY_RADIUS =
            new TreeMap<>(Map.of(0, 0, 190, 40, 300, 50, 500, 60, 760, 80, 1200, 100, 2500, 130));

    /** The value of the first of some keys that is there, or empty. */
    String get(String... keys) {
        for (String key : keys) {
            String value = all.get(key);
            if (value != null && !value.isBlank()) {
                return Normalizer.normalize(value.replace("\0", "").strip(), Normalizer.Form.NFC);
            }
        }
        return "";
    }

    boolean is(String key, String... values) {
        return List.of(values).contains(get(key));
    }

    TrackGraph.Features features() {
        TrackGraph.Direction usual = switch (get("railway:preferred_direction", "oneway")) {
            case "forward", "yes" -> TrackGraph.Direction.FORWARD;
            case "backward", "-1" -> TrackGraph.Direction.BACKWARD;
            default -> TrackGraph.Direction.BOTH;
        };
        Line.Electrification power = switch (get("electrified").split(";", -1)[0]) {
            case "contact_line", "yes" -> Line.Electrification.OVERHEAD;
            case "rail", "4th_rail" -> Line.Electrification.THIRD_RAIL;
            case "no" -> Line.Electrification.NONE;
            default -> null;
        };
        return new TrackGraph.Features(
                get("ref"),
                get("railway:track_ref"),
                usage(),
                is("railway:traffic_mode", "freight"),
                usual,
                kmh("maxspeed:forward", "maxspeed"),
                kmh("maxspeed:backward", "maxspeed"),
                power,
                (int) numbers(get("voltage")).max().orElse(0),
                gradientPermille());
    }

    /** The speed on the branch of a switch, or 0. */
    int divergingKmh() {
        int given = kmh("railway:maxspeed:diverging");
        return given > 0
                ? given
                : requireNonNull(KMH_BY_RADIUS.floorEntry(
                                (int) numbers(get("railway:radius")).min().orElse(0)))
                        .getValue();
    }

    /** What it does as a signal for trains. Shunting signals, repeaters and what is out of use do nothing. */
    Optional<TrackGraph.SignalKind> signalKind() {
        boolean distant = inUse("distant") && !is("railway:signal:distant:repeated", "yes");
        String protection = "railway:signal:train_protection";
        if (inUse("combined") || (inUse("main") && distant)) {
            return Optional.of(TrackGraph.SignalKind.COMBINED);
        }
        if (inUse("main")) {
            return Optional.of(TrackGraph.SignalKind.MAIN);
        }
        String board = String.join(
                " ",
                get(protection),
                get(protection + ":type"),
                get(protection + ":function"),
                get(protection + ":main"));
        boolean border = BORDER.matcher(board).find()
                || (!get(protection + ":system_change").isEmpty()
                        && get(protection + ":main").isEmpty());
        if (inUse("train_protection") && MARKER.matcher(board).find() && !border) {
            return Optional.of(TrackGraph.SignalKind.MARKER);
        }
        return distant ? Optional.of(TrackGraph.SignalKind.DISTANT) : Optional.empty();
    }

    boolean isStoppingPlace() {
        return is("public_transport", "stop_position") || is("railway", "stop");
    }

    boolean isStation() {
        return is("railway", "station", "halt")
                && !get("name").isEmpty()
                && !is("station", "subway", "light_rail", "monorail", "funicular", "miniature");
    }

    TrackGraph.Station station(long node, Coordinate coordinate) {
        return new TrackGraph.Station(
                "node/" + node, get("name"), get("railway:ref", "ref:crs"), get("uic_ref"), coordinate);
    }

    private boolean inUse(String signal) {
        String key = "railway:signal:" + signal;
        return !is(key, "", "no", "none") && !is(key + ":deactivated", "yes");
    }

    private TrackGraph.Usage usage() {
        if (is("service", "yard", "spur") || is("usage", "industrial", "military", "test", "tourism")) {
            return TrackGraph.Usage.YARD;
        }
        if (!get("service").isEmpty()) {
            return TrackGraph.Usage.SIDING;
        }
        return is("usage", "main") ? TrackGraph.Usage.MAIN : TrackGraph.Usage.BRANCH;
    }

    /** Of several speeds, the lowest. */
    private int kmh(String... keys) {
        String text = get(keys);
        double kmh = numbers(text).min().orElse(0) * (text.contains("mph") ? KMH_PER_MPH : 1);
        return kmh < SLOWEST_KMH || kmh > FASTEST_KMH ? 0 : (int) Math.round(kmh);
    }

    private @Nullable Double gradientPermille() {
        Matcher incline = INCLINE.matcher(get("incline"));
        if (!incline.matches()) {
            return null;
        }
        double permille = Double.parseDouble(incline.group(1)) * ("%".equals(incline.group(2)) ? 10 : 1);
        return Math.abs(permille) > STEEPEST_PERMILLE ? null : permille;
    }

    private static DoubleStream numbers(String text) {
        return NUMBER.matcher(text).results().mapToDouble(number -> Double.parseDouble(number.group()));
    }
}
