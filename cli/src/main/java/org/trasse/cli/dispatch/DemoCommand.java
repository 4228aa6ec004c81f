package org.trasse.cli.dispatch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.trasse.model.InputException;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.dispatch.ScenarioRequest;
import org.trasse.usecase.live.LiveRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse demo}. */
@Command(
        name = "demo",
        header = "Do the whole job on the built-in example.",
        description =
                "The example is an invented junction station with mixed traffic; its figures are illustrative. It is stored as area 'demo'.",
        footer = {"%nExample:", "  trasse demo --seed 7", "  trasse demo --live"})
public final class DemoCommand extends WholeJobCommand {
    private static final List<String> FILES =
            List.of("demo.yaml", "points.csv", "sections.csv", "stops.csv", "platforms.csv", "timetable.xml");

    private static final double DEVIATING_SHARE = 0.15;

    /** On an ordinary day the board would mostly have no order to show. */
    private static final Disturbance BAD_DAY = new Disturbance(1, 0.5, 420);

    @Option(names = "--live", order = 34, description = "Show the board with simulated traffic instead, until Ctrl-C.")
    private boolean isLive;

    @Mixin
    private LiveOptions live;

    @Override
    public void run() {
        if (!isLive) {
            if (live.hasSpeed() || live.record() != null) {
                throw new InputException("--speed and --record are for the board. Add --live, or leave them out.");
            }
            super.run();
            return;
        }
        AreaRef.File area = area();
        ScenarioRequest scenario = options().request(area, false);
        if (scenario.situation() != null || scenario.trains().isPresent()) {
            throw new InputException(
                    "--live simulates all trains with drawn delays. Leave out --situation and --trains.");
        }
        // The area is stored under its own name too, so that its recording can be played and its other pages work.
        new Preparation(workspace()).profileSet(area, options().settings().threads());
        Prices given = options().orders().prices();
        var request = new LiveRequest(
                area,
                new LiveRequest.Simulated(
                        Objects.requireNonNullElse(scenario.disturbance(), BAD_DAY),
                        DEVIATING_SHARE,
                        live.speed(),
                        live.record() == null),
                live.record(),
                60 * LiveRequest.USUAL_WINDOW_MIN,
                LiveRequest.USUAL_CYCLE_S,
                Duration.ofDays(LiveRequest.USUAL_KEPT_DAYS),
                given.isEmpty() ? OrderRequest.of("default", false).prices() : given,
                Settings.of(
                        Method.PMC_CG,
                        LiveRequest.USUAL_LIMIT_S,
                        options().settings().threads()));
        live.serve(request, workspace(), console(), this::show);
    }

    @Override
    AreaRef.File area() {
        console().note("The built-in example is an invented network and timetable. Its figures are illustrative.");
        return new AreaRef.File(unpack().resolve(FILES.get(0)), null);
    }

    private static Path unpack() {
        try {
            Path folder = Files.createTempDirectory("trasse-demo");
            folder.toFile().deleteOnExit();
            for (String name : FILES) {
                try (InputStream file =
                        requireNonNull(DemoCommand.class.getResourceAsStream("/org/trasse/cli/demo/" + name), name)) {
                    Files.copy(file, folder.resolve(name));
                    folder.resolve(name).toFile().deleteOnExit();
                }
            }
            return folder;
        } catch (IOException e) {
            throw InputException.cannot("write to", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }
}
