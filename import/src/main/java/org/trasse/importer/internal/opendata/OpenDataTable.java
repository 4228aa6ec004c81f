package org.trasse.importer.internal.opendata;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trasse.importer.internal.source.CsvTable;

/** DB's six open tables. They are told apart by their columns, since every copy has other file names. */
enum OpenDataTable {
    POINTS("geo-betriebsstelle", true, "STRECKE_NR", "KM_I", "BEZEICHNUNG", "STELLE_ART", "KUERZEL"),
    SECTIONS(
            "geo-strecke",
            true,
            "strecke_nr",
            "richtung",
            "laenge",
            "von_km_i",
            "bis_km_i",
            "elektrifizierung",
            "geschwindigkeit",
            "gleisanzahl"),
    STOPS("data-haltestellen", false, "EVA_NR", "DS100", "NAME"),
    PLATFORMS("data-bahnsteig", false, "Bahnhofsnummer", "Gleisnummer", "Netto-baulänge (m)"),
    STATIONS("data-stationsdaten", false, "Bf. Nr.", "Bf DS 100Abk."),
    DIRECTORY("data-betriebsstellen", false, "RL100-Code", "RL100-Langname");

    /** The table of sections is published without its header. */
    private static final List<String> SECTION_COLUMNS = List.of(
            "mifcode",
            "strecke_nr",
            "richtung",
            "laenge",
            "von_km_i",
            "bis_km_i",
            "von_km_l",
            "bis_km_l",
            "elektrifizierung",
            "bahnnutzung",
            "geschwindigkeit",
            "strecke_kurzn",
            "gleisanzahl",
            "bahnart",
            "kmspru_typ_anf",
            "kmspru_typ_end");

    private final String dataSet;
    private final boolean required;
    private final String columns;

    OpenDataTable(String dataSet, boolean required, String... columns) {
        this.dataSet = dataSet;
        this.required = required;
        this.columns = String.join("|", columns);
    }

    boolean required() {
        return required;
    }

    /** This table among the things that a file might be. */
    Optional<CsvTable> among(List<CsvTable> candidates) {
        int tracks = SECTION_COLUMNS.indexOf("gleisanzahl");
        return candidates.stream()
                .filter(table -> columns().stream().allMatch(table::has))
                .findFirst()
                .or(() -> candidates.stream()
                        .filter(table -> this == SECTIONS
                                && table.header().size() > tracks
                                && table.header()
                                        .get(tracks)
                                        .toLowerCase(Locale.ROOT)
                                        .endsWith("gleisig"))
                        .findFirst()
                        .map(table -> table.headerless(SECTION_COLUMNS)));
    }

    /** Fails if a file is plainly meant as this table but lacks one of its columns. */
    void refuseNearMiss(List<CsvTable> candidates) {
        candidates.stream()
                .filter(table -> table.count(columns()) >= Math.max(2, columns().size() - 1))
                .findFirst()
                .ifPresent(table -> table.require(columns()));
    }

    private List<String> columns() {
        return List.of(columns.split("\\|"));
    }

    String describe() {
        return "DB's " + dataSet + " (columns " + columns.replace("|", ", ") + ")";
    }
}
