package org.trasse.usecase.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.trasse.model.history.StoredRun;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.history.Runs;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What Eclipse SUMO makes of a run. {@code offS} is how much later than planned each train leaves the area. */
record Sumo(int planned, Map<String, Double> offS, int collisions) {
    static Sumo drive(Runs runs, StoredRun run, Path folder) throws Exception {
        TestFiles.require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(each -> Files.isExecutable(Path.of(each, "sumo"))),
                "sumo is not on the PATH");
        Process process = new ProcessBuilder(
                        "sumo",
                        "--no-step-log",
                        "-c",
                        runs.exportSumo(run, folder).toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();

        Map<String, Double> exitS = new HashMap<>();
        for (Element param : elements(folder.resolve("trains.rou.xml"), "param")) {
            if (param.getAttribute("key").equals("plannedExit")) {
                exitS.put(
                        ((Element) param.getParentNode()).getAttribute("id"),
                        Double.valueOf(param.getAttribute("value")));
            }
        }
        Map<String, Double> offS = new TreeMap<>();
        elements(folder.resolve("trips.xml"), "tripinfo")
                .forEach(trip -> offS.put(
                        trip.getAttribute("id"),
                        Double.parseDouble(trip.getAttribute("arrival")) - exitS.get(trip.getAttribute("id"))));
        return new Sumo(
                exitS.size(),
                offS,
                Integer.parseInt(elements(folder.resolve("statistics.xml"), "safety")
                        .get(0)
                        .getAttribute("collisions")));
    }

    /** A train that is caught in a deadlock never leaves. */
    void assertAgreesWithThePlan() {
        assertThat(collisions).isZero();
        assertThat(offS).hasSize(planned);
        assertThat(offS.values().stream()
                        .filter(seconds -> Math.abs(seconds) <= 60)
                        .count())
                .as("%s", offS)
                .isGreaterThanOrEqualTo((long) Math.ceil(0.9 * planned));
    }

    private static List<Element> elements(Path file, String name) throws Exception {
        NodeList found = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }
}
