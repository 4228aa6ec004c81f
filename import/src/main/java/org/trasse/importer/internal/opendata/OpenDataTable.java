package org.trasse.importer.internal.opendata;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trasse.importer.internal.CsvTable;
import org.trasse.importer.internal.SourceFile;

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

    Optional<CsvTable> in(SourceFile file) {
        Optional<CsvTable> table = CsvTable.withColumns(file, List.of(columns.split("\\|")));
        return this != SECTIONS
                ? table
                : table.or(() -> CsvTable.headerless(
                        file,
                        SECTION_COLUMNS,
                        row -> row.size() > SECTION_COLUMNS.indexOf("gleisanzahl")
                                && row.get(SECTION_COLUMNS.indexOf("gleisanzahl"))
                                        .toLowerCase(Locale.ROOT)
                                        .endsWith("gleisig")));
    }

    String describe() {
        return "DB's " + dataSet + " (columns " + columns.replace("|", ", ") + ")";
    }
}
