package org.trasse.importer.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.Timetable;
import org.trasse.testing.Savings;
import org.trasse.testing.TestFiles;

class OwnTablesTest {
    private static final String SECTIONS = "line,from_m,to_m,speed_kmh,gradient_permille\n";

    @TempDir
    Path folder;

    private record Valley(Infrastructure network, Timetable timetable) {}

    private static List<OwnTable.Sheet> sheets(Path path, boolean timetable) {
        return SourceFiles.under(List.of(path), Set.of("csv")).stream()
                .map(file -> OwnTable.of(file).orElseThrow())
                .filter(sheet -> sheet.kind().isTimetable() == timetable)
                .toList();
    }

    private static Valley read(Path path) {
        return new Valley(
                NetworkReader.read(sheets(path, false), Infrastructure.EMPTY).content(),
                TrainsReader.read(sheets(path, true), null).content());
    }

    private static Valley clean() {
        return read(TestFiles.project("examples/valley"));
    }

    private Path saved(Function<String, byte[]> saving) throws IOException {
        for (SourceFile file : SourceFiles.under(List.of(TestFiles.project("examples/valley")), Set.of("csv"))) {
            Files.write(folder.resolve(file.name()), saving.apply(file.text()));
        }
        return folder;
    }

    private Valley edited(UnaryOperator<String> edit) throws IOException {
        return read(saved(text -> edit.apply(text).getBytes(StandardCharsets.UTF_8)));
    }

    private Infrastructure overridden(String table) throws IOException {
        Infrastructure base = clean().network();
        return base.overriddenBy(NetworkReader.read(
                        sheets(Files.writeString(folder.resolve("mine.csv"), table), false), base)
                .content());
    }

    @Test
    void theShorterRowPrevailsAndEmptyCellsChangeNothing() {
        assertThat(clean().network().lines().get(0).sections())
                .extracting(each ->
                        each.fromM() + " " + each.speedKmh() + " " + each.tracks() + " " + each.gradientPermille())
                .containsExactly(
                        "0 140 2 0.0",
                        "11200 110 2 0.0",
                        "11900 140 2 0.0",
                        "15000 90 1 null",
                        "16000 90 1 12.5",
                        "29000 90 1 null");
    }

    @Test
    void overridesAreWhatPaintingMetreByMetreGives() throws IOException {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            int[] speeds = new int[100];
            Arrays.fill(speeds, 140);
            List<String> rows = new ArrayList<>();
            for (int lengthM = 60; lengthM > 0; lengthM -= 1 + random.nextInt(20)) {
                int fromM = random.nextInt(100 - lengthM);
                int speedKmh = 10 + random.nextInt(100);
                boolean onlyGradient = random.nextInt(4) == 0;
                Arrays.fill(speeds, fromM, onlyGradient ? fromM : fromM + lengthM, speedKmh);
                rows.add(
                        random.nextInt(rows.size() + 1),
                        "1," + fromM + "," + (fromM + lengthM) + (onlyGradient ? ",,3" : "," + speedKmh + ","));
            }

            assertThat(overridden(SECTIONS + String.join("\n", rows)).lines().get(0).sections().stream()
                            .flatMapToInt(section -> IntStream.range(section.fromM(), section.toM())
                                    .map(metre -> section.speedKmh()))
                            .limit(100)
                            .toArray())
                    .isEqualTo(speeds);
        }
    }

    @Test
    void writingAndReadingGivesTheSameAndUsersTextStaysText() throws IOException {
        Valley valley = edited(text -> text.replace("Dorf", "\"=Dorf, \"\"Mitte\"\"\"")
                .replace("2026-03-02", "2026-10-25")
                .replace("07:12,,yes", "2026-10-25 02:30+01:00,,yes"));
        Path out = Files.createDirectory(folder.resolve("out"));
        for (Map.Entry<String, String> file : new TablesWriter(valley.network(), valley.timetable())
                .csvFiles()
                .entrySet()) {
            Files.writeString(out.resolve(Path.of(file.getKey()).getFileName()), file.getValue());
        }

        assertThat(read(out)).isEqualTo(valley);
        assertThat(Files.readString(out.resolve("points.csv"))).contains("\"'=Dorf, \"\"Mitte\"\"\"");
        assertThat(read(Files.write(
                        folder.resolve("valley.xlsx"),
                        new TablesWriter(valley.network(), valley.timetable()).workbook())))
                .isEqualTo(valley);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            07:27      | 7:27:00 AM
            07:27      | 7:27\u202Fa.m.
            07:27      | 1.1.1900 7:27
            07:27      | 00.01.1900 07:27
            07:27      | 12/30/1899 7:27:00 AM
            07:27      | 1899-12-31T07:27:00
            07:27      | 2026-03-02 7:27 AM
            2026-03-02 | 2026-03-02 00:00:00
            BR,2,2,210 | BR,2.0,2.0,'210
            BR,2,2,210 | BR,2,\"\"\"2\"\"\",210
            RE 3,Au    | RE\u00A03,Au\u00A0
            """)
    void aCellAsASpreadsheetWritesItMeansWhatWasTyped(String typed, String saved) throws IOException {
        assertThat(edited(text -> text.replace(typed, saved))).isEqualTo(clean());
        assertThat(Files.readString(folder.resolve("calls.csv"))
                        + Files.readString(folder.resolve("trains.csv"))
                        + Files.readString(folder.resolve("tracks.csv")))
                .contains(saved);
    }

    @Test
    void noonAndMidnightAreReadFromATwelveHourClock() {
        assertThat(Stream.of("12:05 AM", "12:05 PM", "1:05 pm", "13:05 PM").map(Dates::seconds))
                .containsExactly(300, 43_500, 47_100, -1);
    }

    @Test
    void anErrorInAWorkbookNamesItsSheetAndCell() throws IOException {
        Path file = folder.resolve("mine.xlsx");
        try (var out = Files.newOutputStream(file);
                var workbook = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            var sheet = workbook.newWorksheet("speeds");
            List<String> columns = List.of("line", "from_m", "to_m", "speed_kmh");
            IntStream.range(0, 4).forEach(column -> sheet.value(1, column, columns.get(column)));
            IntStream.range(0, 3)
                    .forEach(column -> IntStream.of(4, 6).forEach(row -> sheet.value(row, column, 1 + 100 * column)));
            sheet.value(4, 3, "#DIV/0!");
            sheet.formula(6, 3, "2*40");
        }

        assertThatThrownBy(() -> NetworkReader.read(sheets(file, false), clean().network()))
                .hasMessageContainingAll(
                        "mine.xlsx, sheet 'speeds', cell D5, column speed_kmh: the cell holds the spreadsheet's error #DIV/0!",
                        "cell D7, column speed_kmh: its formula has no result");
    }

    @Test
    void aDamagedWorkbookIsRefusedInPlainWords() throws IOException {
        byte[] whole = new TablesWriter(clean().network(), clean().timetable()).workbook();
        var random = new SplittableRandom(14);
        for (int trial = 0; trial < 100; trial++) {
            byte[] damaged =
                    trial % 4 == 0 ? Arrays.copyOf(whole, 4 + random.nextInt(whole.length - 4)) : whole.clone();
            damaged[4 + random.nextInt(damaged.length - 3) % Math.max(1, damaged.length - 4)] ^=
                    (byte) (1 + random.nextInt(255));
            Path file = Files.write(folder.resolve("damaged.xlsx"), damaged);
            try {
                assertThat(read(file)).isEqualTo(clean());
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("damaged.xlsx");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.trasse.testing.Savings#all")
    void howTheyWereSavedMakesNoDifference(Savings.Saving saving) throws IOException {
        Path saved = saved(saving.bytes());

        assertThat(Savings.abroad(() -> read(saved))).isEqualTo(clean());
    }

    @Test
    void aTimeOfDayAfterMidnightIsOnTheNextDay() throws IOException {
        for (String after : List.of("00:09", "24:09")) {
            assertThat(edited(text -> text.replace("RE 3,Au,,07:27", "RE 3,Au,,23:47")
                                    .replace("07:49", after))
                            .timetable()
                            .services()
                            .get(2)
                            .calls()
                            .get(1)
                            .arrival())
                    .isEqualTo("2026-03-02T23:09:00Z");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gradient_permille | gradient_promille   | sections.csv, line 1, column gradient_promille: unknown column. Did you mean 'gradient_permille'?
            from_m            | form_m              | Did you mean 'from_m'?
            KE,Kehre,junction | KE,Kehre,junktion   | points.csv, line 4, column kind: 'junktion' is unknown. Did you mean 'junction'?
            1,EC,22000        | 1,Eck,22000         | line_points.csv, line 6, column point: 'Eck' is no code of a point. Did you mean 'EC'
            1,EC,22000        | 1,EC,22.000         | '22.000' is not a whole number
            1,16000,29000     | 1,36000,39000       | sections.csv, line 5, column speed_kmh: the cell is empty, and nothing else gives it
            1,16000,29000,,   | 1,11300,12000,60,   | gives another value for the same place
            1,6000,rising     | 1,60000,rising      | the points of line 1 lie from 0 to 30000 m
            BR,1,KE,1,in      | BR,1,DO,1,in        | routes.csv, line 5, column towards: 'DO' is not next to BR on line 1. Write AU or KE.
            BR,2,2,210        | BR,2,1,210          | tracks.csv, line 3, column order
            RB 2,Dorf         | RB 22,Dorf          | calls.csv, line 9, column train: 'RB 22' is not in the table of trains. Did you mean 'RB 2'?
            07:40,07:41       | 07:40,07:14         | line 10, column departure: '07:14' is earlier than
            RE 3,RE,2026-03-02 | RE 3,RE,           | '07:27' has no date
            RE 3,RE,2026-03-02 | RE 3,RE,3/2/2026   | day and month cannot be told apart
            RE 3,Au,,07:27    | RE 3,Au,,25.10.2026 02:30 | the clocks change then, and show 02:30 twice
            """)
    void saysWhatIsWrongAndWhere(String right, String wrong, String message) {
        assertThatThrownBy(() -> edited(text -> text.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aColumnOfRemarksIsPassedOverWithAWarning() throws IOException {
        Path file =
                Files.writeString(folder.resolve("mine.csv"), "line,from_m,to_m,speed_kmh,Remarks\n1,0,100,80,works");

        assertThat(NetworkReader.read(sheets(file, false), clean().network())
                        .report()
                        .warnings())
                .singleElement()
                .asString()
                .contains("'Remarks' is unknown");
        assertThatThrownBy(() -> overridden("line,from_m,to_m,speed\n1,0,100,80"))
                .hasMessageContaining("Did you mean 'speed_kmh'?");
    }

    @Test
    void errorsComeTogether() {
        assertThatThrownBy(() -> overridden(SECTIONS + "1,0,100,fast,steep\n3,0,100,80,\n1,200,100,80,"))
                .hasMessageContainingAll(
                        "line 2, column speed_kmh",
                        "line 2, column gradient_permille",
                        "line 3, column line",
                        "line 4, column to_m");
    }
}
