package org.trasse.cli.planning;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.planning.Capacities;
import org.trasse.web.report.CapacityPicture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code trasse capacity}. */
@Command(
        name = "capacity",
        header = "Compress the timetable as UIC leaflet 406 does, and give its occupancy.",
        description =
                "With two points it takes the line from one to the other, with one the throats and tracks of that station, and with none it ranks the whole area.",
        footer = {"%nExample:", "  trasse capacity demo Westerau \"Kreuzheim Hbf\" --out capacity.html"})
public final class CapacityCommand extends Subcommand {
    @Mixin
    private AreaSourceOptions area;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FROM",
            description = "A station, or where the line section begins.")
    private @Nullable String from;

    @Parameters(index = "2", arity = "0..1", paramLabel = "TO", description = "Where it ends.")
    private @Nullable String to;

    @Mixin
    private WindowOptions window;

    @Mixin
    private PageOptions page;

    @Override
    public void run() {
        var request = new Capacities.Request(
                Stream.concat(Stream.ofNullable(from), Stream.ofNullable(to)).toList(), window.earliest, window.latest);
        int threads = Runtime.getRuntime().availableProcessors();
        show(CapacityReport.of(page.writing(
                () -> new Capacities(workspace())
                        .of(new Preparation(workspace()).profileSet(area.ref(), threads), request),
                CapacityPicture::of,
                console())));
    }
}
