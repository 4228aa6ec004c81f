package org.trasse.importer.internal.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.testing.OsmSketch;
import org.trasse.testing.PbfWriter;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;

class OsmReaderTest {
    @TempDir
    Path folder;

    private static Read<TrackGraph> read(String xml) {
        return OsmReader.read(List.of(SourceFile.ofText("map.osm", xml)));
    }

    /** The moves at the first tagged node, each as the ways that it joins, with a star if it diverges. */
    private static List<String> moves(OsmSketch sketch) {
        TrackGraph graph = read(sketch.xml()).content();
        return graph.moves().stream()
                .filter(move -> graph.nodes().get(move.node()).source().equals("node/1"))
                .map(move -> Stream.of(move.oneTrack(), move.otherTrack())
                                .map(track -> graph.tracks().get(track).source().substring(4))
                                .sorted()
                                .collect(Collectors.joining("-"))
                        + (move.diverging() ? "*" : ""))
                .toList();
    }

    /** Ways 1 and 3 are one straight track, and 2 and 4 cross it at three degrees. */
    private static OsmSketch fourLegs(String... tags) {
        return new OsmSketch()
                .node(0, 0, tags)
                .track("-200,0 0,0")
                .track("-200,-10 0,0")
                .track("0,0 200,0")
                .track("0,0 200,10");
    }

    @Test
    void aSwitchJoinsItsToeToEachBranchAndNotTheBranchesToEachOther() {
        var sketch = new OsmSketch()
                .node(0, 0, "railway=switch")
                .track("-200,0 0,0")
                .track("0,0 200,-8")
                .track("0,0 200,1", "service=siding");

        assertThat(moves(sketch))
                .as("the main track goes straight on, though it curves more")
                .containsExactlyInAnyOrder("1-2", "1-3*");
    }

    @Test
    void aDiamondAllowsTwoMovesAndADoubleSlipFour() {
        assertThat(moves(fourLegs("railway=railway_crossing"))).containsExactlyInAnyOrder("1-3", "2-4");
        assertThat(moves(fourLegs("railway=switch", "railway:switch=double_slip")))
                .containsExactlyInAnyOrder("1-3", "2-4", "1-4*", "2-3*");
    }

    @Test
    void whatTheMapDoesNotSayOfASlipIsMarkedAsDerived() {
        OsmSketch single = fourLegs("railway=switch", "railway:switch=single_slip");

        assertThat(moves(single)).containsExactlyInAnyOrder("1-3", "2-4");
        assertThat(Stream.of(single, fourLegs("railway=switch")))
                .allSatisfy(sketch -> assertThat(read(sketch.xml()).content().nodes())
                        .filteredOn(TrackGraph.Node::derived)
                        .extracting(TrackGraph.Node::source)
                        .containsExactly("node/1"));
    }

    @Test
    void noTrainPassesABufferStopOrASwitchWhoseToeIsCutOff() {
        assertThat(moves(new OsmSketch().node(0, 0, "railway=buffer_stop").track("-200,0 5,0")))
                .isEmpty();
        assertThat(moves(new OsmSketch()
                        .node(0, 0, "railway=switch")
                        .track("0,0 200,0")
                        .track("0,0 200,10")))
                .isEmpty();
    }

    @Test
    void signalsFaceTheWayTheirTagSaysAndOnlyThoseInUseCount() {
        TrackGraph graph = read(new OsmSketch()
                        .track("0,0 900,0")
                        .signal(100, 0, true)
                        .signal(200, 0, false, "combined")
                        .signal(300, 0, true, "distant")
                        .node(400, 0, "railway:signal:train_protection=DE-ESO:ne14", "railway:signal:direction=forward")
                        .node(
                                450,
                                0,
                                "railway:signal:train_protection=FR:marker",
                                "railway:signal:train_protection:main=stop_marker",
                                "railway:signal:direction=backward")
                        .node(
                                470,
                                0,
                                "railway:signal:train_protection=ETCS:marker",
                                "railway:signal:train_protection:type=start",
                                "railway:signal:direction=forward")
                        .signal(500, 0, true)
                        .node(500, 0, "railway:signal:main:deactivated=yes")
                        .signal(600, 0, true, "distant")
                        .node(600, 0, "railway:signal:distant:repeated=yes")
                        .signal(700, 0, true, "minor")
                        .xml())
                .content();

        assertThat(graph.signals())
                .extracting(
                        TrackGraph.Signal::kind,
                        signal -> graph.tracks().get(signal.approachTrack()).to() == signal.node())
                .containsExactly(
                        tuple(TrackGraph.SignalKind.MAIN, true),
                        tuple(TrackGraph.SignalKind.COMBINED, false),
                        tuple(TrackGraph.SignalKind.DISTANT, true),
                        tuple(TrackGraph.SignalKind.MARKER, true),
                        tuple(TrackGraph.SignalKind.MARKER, false));
    }

    @Test
    void aTrackHasItsSpeedsByDirectionItsWiresAndItsGradient() {
        TrackGraph.Track track = read(new OsmSketch()
                        .track(
                                "0,0 900,0",
                                "maxspeed=100 mph",
                                "maxspeed:backward=80;60",
                                "voltage=15000",
                                "incline=-1.25%")
                        .xml())
                .content()
                .tracks()
                .get(0);

        assertThat(track.lengthM()).isCloseTo(900, within(0.01));
        assertThat(track.features())
                .extracting(
                        TrackGraph.Features::forwardKmh,
                        TrackGraph.Features::backwardKmh,
                        TrackGraph.Features::volts,
                        TrackGraph.Features::gradientPermille)
                .containsExactly(161, 60, 15_000, -12.5);
    }

    @Test
    void aStopTakesItsNameAndItsPlatformFromWhatLiesBesideIt() {
        TrackGraph graph = read(new OsmSketch()
                        .track("0,0 900,0")
                        .track("300,2 550,2", "railway=platform_edge")
                        .track("0,20 900,20", "railway=tram")
                        .node(400, 0, "public_transport=stop_position", "ref=3")
                        .node(400, 40, "railway=station", "name=Au", "uic_ref=8000001")
                        .xml())
                .content();

        assertThat(graph.stoppingPlaces())
                .extracting(
                        stop -> stop.station().name(),
                        stop -> stop.station().number(),
                        TrackGraph.StoppingPlace::track,
                        TrackGraph.StoppingPlace::platformM)
                .containsExactly(tuple("Au", "8000001", "3", 250));
        assertThat(graph.tracks()).extracting(TrackGraph.Track::source).containsOnly("way/1");
        assertThat(graph.credit()).contains("OpenStreetMap contributors");
    }

    @Test
    void editorsAndOverpassWriteTheSameTrackInTheirOwnWays() {
        Read<TrackGraph> read = read("""
    <osm>
      <way id="-1"><nd ref="-1" lat="0" lon="0"/><nd ref="-2"/><nd ref="7"/><tag k="railway" v="rail"/></way>
      <way id="2" action="delete"><nd ref="-1"/><nd ref="-2"/><tag k="railway" v="rail"/></way>
      <node id="-2" lat="0" lon="0.01"/>
    </osm>""");

        assertThat(read.content().tracks())
                .singleElement()
                .satisfies(track -> assertThat(track.lengthM()).isCloseTo(1112, within(1.0)));
        assertThat(read.report().warnings()).containsExactly("The file lacks nodes of way/-1, which is cut there");
    }

    @Test
    void whatIsNoUsableMapIsRefusedWithTheCause() {
        String whole = new OsmSketch().track("0,0 900,0").xml();

        assertThatThrownBy(() -> read(whole.substring(0, whole.length() - 10)))
                .hasMessageContaining("damaged or cut off at line");
        assertThatThrownBy(() -> read(whole.replace("'rail'", "'tram'")))
                .hasMessageContaining("no way with the tag railway=rail");
        assertThatThrownBy(() -> read(whole.replace("lat='0.0", "lat='91.0")))
                .hasMessageContaining("has no place on the earth");
        assertThatThrownBy(() -> read("<osm><remark>runtime error: Query timed out</remark></osm>"))
                .hasMessageContaining("incomplete");
        assertThatThrownBy(() -> read(
                        "<!DOCTYPE osm [<!ENTITY e 'rail'>]><osm><way id='1'><tag k='railway' v='&e;'/></way></osm>"))
                .isInstanceOf(InputException.class);
    }

    private static byte[] block() {
        List<PbfWriter.Node> nodes = LongStream.rangeClosed(1, 6)
                .mapToObj(id -> new PbfWriter.Node(
                        id,
                        id > 4 ? 900 * (id - 4) : 0,
                        20_000 * id,
                        id == 2
                                ? List.of(
                                        "railway",
                                        "signal",
                                        "railway:signal:main",
                                        "yes",
                                        "railway:signal:direction",
                                        "forward")
                                : List.of()))
                .toList();
        return PbfWriter.block(
                nodes,
                List.of(
                        new PbfWriter.Way(1, List.of(1L, 2L, 3L, 4L), List.of("railway", "rail", "maxspeed", "120")),
                        new PbfWriter.Way(2, List.of(3L, 5L, 6L), List.of("railway", "rail")),
                        new PbfWriter.Way(3, List.of(1L, 6L), List.of("highway", "path"))));
    }

    private static byte[] file(byte[] block, String... features) throws IOException {
        var bytes = new ByteArrayOutputStream();
        new PbfWriter(bytes, features).write(block);
        return bytes.toByteArray();
    }

    private TrackGraph read(byte[] bytes) throws IOException {
        return OsmReader.read(List.of(SourceFile.read(Files.write(folder.resolve("extract"), bytes))))
                .content();
    }

    @Test
    void theBinaryFormatIsRecognisedByItsContent() throws IOException {
        assertThat(read(file(block())).counts()).containsEntry("switches", 1).containsEntry("mainSignals", 1);
        assertThat(OsmReader.recognises(SourceFile.read(folder.resolve("extract"))))
                .isTrue();
        assertThatThrownBy(() -> read(file(block(), "HistoricalInformation")))
                .hasMessageContaining("Give a plain extract");
    }

    @Test
    void aBinaryFileIsRefusedWhereverItIsCutOff() throws IOException {
        byte[] whole = file(block());
        for (int length = 0; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(part)).isInstanceOf(InputException.class);
        }
    }

    /** Damage within a block is packed again, or the checksum would catch it all. */
    @Test
    @Slow
    void damageGivesAGraphOrARefusalAndNeverAFault() throws IOException {
        var random = new Random(1);
        byte[] xml = Files.readAllBytes(TestFiles.project("examples/muehlbach/track.osm"));
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] bytes = trial % 10 == 0 ? xml.clone() : trial % 2 == 0 ? file(block()) : block();
            for (int faults = 1 + random.nextInt(3); faults > 0; faults--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(trial % 10 == 0 ? 128 : 256);
            }
            try {
                assertThat(read(trial % 2 == 0 ? bytes : file(bytes)).tracks()).isNotEmpty();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("extract");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2990);
    }

    /** The figures were counted in the file by another program. */
    @Test
    void koelnHasItsKilometresAndItsStops() {
        TrackGraph graph = OsmReader.read(
                        List.of(SourceFile.read(TestFiles.external("data/osm/cologne-railway.osm.pbf"))))
                .content();

        assertThat(graph.counts()).containsEntry("trackKilometres", 1541).containsEntry("stoppingPlaces", 130);
        assertThat(graph.stoppingPlaces())
                .filteredOn(stop -> stop.station().name().equals("Köln Hauptbahnhof"))
                .hasSize(11);
    }
}
