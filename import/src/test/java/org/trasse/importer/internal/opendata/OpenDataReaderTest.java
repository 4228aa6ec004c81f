package org.trasse.importer.internal.opendata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;

class OpenDataReaderTest {
    // Line 2 branches off at Mühlbach, which the table of points leaves out. Line 1 jumps from km 5.0 to km 7.0.
    private static final String POINTS = """
            STRECKE_NR,KM_I,BEZEICHNUNG,STELLE_ART,KUERZEL,GEOGR_BREITE,GEOGR_LAENGE
            1,100000000,Aßling,Bf,XA,50.0,10.0
            1,101000000,Mühlbach (Süd),Bf,XM  S,50.0,10.11
            1,101000000,Mühlbach (Süd),Bf,XM  S,50.0,10.11
            2,100400000,Örtchen,Hp Bk,XO,50.035,10.11
            2,100900000,Zell,Bf a.B.,XZ,50.08,10.11
            3,100000000,Zell (b Mühlbach),Bf,XZB,50.001,10.112
            """;
    private static final String SECTIONS = """
            x,1,0,200,99979999,100000000,,,Oberleitung,Pz/Gz-Bahn,bis 50 km/h,Aßling - Mühlbach,zweigleisig,Hauptbahn
            x,1,1,5000,100000000,100500000,,,Oberleitung,Pz/Gz-Bahn,ab 120 bis 160 km/h,Aßling - Mühlbach,zweigleisig,Hauptbahn
            x,1,2,5010,100000000,100500000,,,Oberleitung,Pz/Gz-Bahn,ab 120 bis 160 km/h,Aßling - Mühlbach,zweigleisig,Hauptbahn
            x,1,0,0,100500000,100700000,,,Oberleitung,Pz/Gz-Bahn,ab 120 bis 160 km/h,Aßling - Mühlbach,zweigleisig,Hauptbahn
            x,1,0,3000,100700000,101000000,,,Oberleitung,S-Bahn,,Aßling - Mühlbach,zweigleisig,Hauptbahn
            x,2,0,9000,100000000,100900000,,,nicht elektrifiziert,Gz-Bahn,ab 50 bis 100 km/h,Mühlb. - Zell,eingleisig,Nebenbahn
            """;
    private static final String STOPS =
            "EVA_NR;DS100;NAME;Laenge;Breite;Betreiber_Nr\n8000001;XQ,XM  S;Mühlbach(Süd);10,11;50,0;77\n";
    private static final String PLATFORMS =
            "Bahnhofsnummer;Gleisnummer;Netto-baulänge (m);Höhe (cm)\";;\n77;1a;139,8;76;;\n";

    @TempDir
    Path folder;

    private Read<Infrastructure> read(String charset, String... tables) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String table : tables) {
            files.add(Files.write(folder.resolve("table" + files.size() + ".csv"), table.getBytes(charset)));
        }
        return OpenDataReader.read(SourceFiles.under(files, Set.of())).read();
    }

    private Infrastructure clean() throws IOException {
        return read("UTF-8", POINTS, SECTIONS, STOPS, PLATFORMS).content();
    }

    @Test
    void positionsAreTrueMetresWhateverTheKilometrageDoes() throws IOException {
        Line line = clean().lines().get(0);

        assertThat(line.locations()).extracting(Line.Location::positionM).containsExactly(0, 8000);
        assertThat(line.sections())
                .containsExactly(
                        new Line.Section(
                                -200,
                                0,
                                50,
                                Line.SpeedSource.BAND,
                                2,
                                Line.Electrification.OVERHEAD,
                                Line.Use.MIXED,
                                null),
                        new Line.Section(
                                0,
                                5000,
                                160,
                                Line.SpeedSource.BAND,
                                2,
                                Line.Electrification.OVERHEAD,
                                Line.Use.MIXED,
                                null),
                        new Line.Section(
                                5000,
                                8000,
                                100,
                                Line.SpeedSource.ASSUMED,
                                2,
                                Line.Electrification.OVERHEAD,
                                Line.Use.SUBURBAN,
                                null));
    }

    @Test
    void aMissingEndIsFoundByNameAndDistanceAndReported() throws IOException {
        Read<Infrastructure> read = read("UTF-8", POINTS, SECTIONS, STOPS, PLATFORMS);

        assertThat(read.content().lines().get(1).locations().get(0))
                .isEqualTo(new Line.Location("XM  S", 0, null, true));
        assertThat(read.report().counts()).containsEntry("mendedLineEnds", 1);
        assertThat(read.report().warnings())
                .contains(
                        "Line 2 (Mühlb. - Zell) lacked its end Mühlbach (Süd) (XM  S); it is added 4.0 km beyond Örtchen");
    }

    @Test
    void aPlaceOfThatNameFarAwayIsNoEnd() throws IOException {
        assertThat(read("UTF-8", POINTS.replace("50.0,10.11", "49.9,10.11"), SECTIONS)
                        .report()
                        .counts())
                .containsEntry("mendedLineEnds", 0);
    }

    @Test
    void kindsAndPlatformsReachTheirPoints() throws IOException {
        assertThat(clean().points())
                .extracting(point -> point.code() + " " + point.kind() + " " + point.platforms())
                .containsExactly(
                        "XA STATION []",
                        "XM  S STATION [Platform[track=1a, lengthM=140]]",
                        "XO HALT []",
                        "XZ OTHER []",
                        "XZB STATION []");
    }

    @ParameterizedTest
    @ValueSource(strings = {"IBM850", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void encodingAndFileOrderMakeNoDifference(String charset) throws IOException {
        assertThat(read(charset, PLATFORMS, STOPS, SECTIONS, POINTS).content()).isEqualTo(clean());
    }

    @Test
    void aSpreadsheetsHabitsMakeNoDifference() throws IOException {
        String points = "\uFEFFBetriebsstellen 2019;;\r\n;;\r\n"
                + POINTS.replace(',', ';')
                        .replaceAll("(\\d)\\.(\\d)", "$1,$2")
                        .replace("KM_I", "km_i")
                        .replace("\n", "\r\n;;;\r\n");

        assertThat(read("UTF-8", points, SECTIONS.replace(',', '\t').replace('\n', '\r'), STOPS, PLATFORMS)
                        .content())
                .isEqualTo(clean());
    }

    @Test
    void errorsComeTogetherWithFileLineAndColumn() {
        assertThatThrownBy(() -> read(
                        "UTF-8",
                        POINTS.replace("100400000", "4.0")
                                .replace("Aßling", "Aßling, Ost")
                                .replace("XZB,50.001", "XZB,Nord"),
                        SECTIONS.replace("9000,", "9.000,")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "table0.csv, line 2: the row has more cells",
                        "table0.csv, line 5, column KM_I",
                        "table0.csv, line 7, column GEOGR_BREITE: 'Nord'",
                        "table1.csv, line 6, column laenge: '9.000'");
    }

    @Test
    void aMissingOrForeignTableIsNamed() {
        assertThatThrownBy(() -> read("UTF-8", POINTS)).hasMessageContaining("geo-strecke");
        assertThatThrownBy(() -> read("UTF-8", POINTS, SECTIONS, "a,b\n1,2"))
                .hasMessageContaining("table2.csv: it is none of DB's infrastructure tables");
    }

    @Test
    void anUnknownKindOfPointIsReported() throws IOException {
        assertThat(read("UTF-8", POINTS.replace("Aßling,Bf", "Aßling,Bahnhof"), SECTIONS)
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("'Bahnhof' is unknown"));
    }

    @Test
    void oneDamagedByteDoesNotMakeUtf8ACodePage() throws IOException {
        byte[] bytes = POINTS.getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 5] = (byte) 0xE9;
        Path file = Files.write(folder.resolve("damaged.csv"), bytes);

        assertThatThrownBy(() -> SourceFile.read(file).text()).hasMessageContaining("line 7 has a byte that is not");
    }
}
