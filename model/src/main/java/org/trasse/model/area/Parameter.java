package org.trasse.model.area;

/** The settable figures of the railway model. The defaults are typical German values, not DB's rulebook. */
public enum Parameter {
    ROUTE_SETUP_S("routeSetupSeconds", 12, 0, 600),
    SIGHTING_S("sightingSeconds", 12, 0, 600),
    RELEASE_S("releaseSeconds", 6, 0, 600),
    APPROACH_M("approachMetres", 1000, 0, 5000),
    CAB_SIGNALLING_ABOVE_KMH("cabSignallingAboveKmh", 160, 0, 500),
    OVERLAP_M("overlapMetres", 200, 0, 1000),
    OVERLAP_TO_60_M("overlapTo60KmhMetres", 100, 0, 1000),
    OVERLAP_TO_40_M("overlapTo40KmhMetres", 50, 0, 1000),
    BLOCK_M("blockMetres", 2000, 200, 50_000),
    CAB_BLOCK_M("cabBlockMetres", 1200, 200, 50_000),
    STATION_TRACK_M("stationTrackMetres", 600, 100, 2000),
    THROAT_M("throatMetres", 200, 20, 2000),
    DIVERGING_KMH("divergingKmh", 60, 10, 300),
    REGIONAL_DWELL_S("regionalDwellSeconds", 30, 1, 3600),
    LONG_DISTANCE_DWELL_S("longDistanceDwellSeconds", 120, 1, 3600),
    REVERSAL_S("reversalSeconds", 300, 1, 3600),
    PLATFORM_HOLD_S("platformHoldSeconds", 300, 1, 7200),
    SUPPLEMENT_PERCENT("supplementPercent", 5, 0, 50),
    SLOWER_PERCENT("slowerPercent", 20, 0, 100),
    DETOUR_FACTOR("detourFactor", 2.5, 1, 10),
    DETOURS("detours", 8, 0, 50),
    OTHER_PLATFORMS("otherPlatforms", 6, 0, 50),
    OTHER_HALTING_TRACKS("otherHaltingTracks", 1, 0, 10),
    HALTS_BEFORE_JUNCTIONS("haltsBeforeJunctions", 0, 0, 1);

    private final String key;
    private final double standard;
    private final double least;
    private final double greatest;

    Parameter(String key, double standard, double least, double greatest) {
        this.key = key;
        this.standard = standard;
        this.least = least;
        this.greatest = greatest;
    }

    /** Its name in an area file. */
    public String key() {
        return key;
    }

    public double standard() {
        return standard;
    }

    public double least() {
        return least;
    }

    public double greatest() {
        return greatest;
    }

    /** Whether it is only on or off, which count as 1 and 0. */
    public boolean isSwitch() {
        return this == HALTS_BEFORE_JUNCTIONS;
    }
}
