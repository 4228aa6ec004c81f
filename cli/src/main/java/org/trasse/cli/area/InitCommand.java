package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.model.area.Area;
import org.trasse.usecase.area.Areas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse init}. */
@Command(
        name = "init",
        header = "Write an area file for the railway around a station.",
        description =
                "It imports the sources, chooses a boundary and a window that the timetable covers, and explains each key in a comment.",
        footer = {
            "%nExample:",
            "  trasse init 'Kassel Hbf' --infrastructure db-open-data --timetable gtfs.zip \\",
            "    --out kassel.yaml",
            "  trasse run kassel.yaml"
        })
public final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "CENTRE", description = "The name or the code of the central station.")
    private String centre;

    @Option(
            names = "--infrastructure",
            required = true,
            paramLabel = "PATH",
            description = "A file or folder with the network. Repeat it for several.")
    private List<Path> infrastructure;

    @Option(
            names = "--timetable",
            required = true,
            paramLabel = "PATH",
            description = "A file or folder with the timetable. Repeat it for several.")
    private List<Path> timetable;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "AREA.yaml",
            description = "The area file to write. The area is named after it.")
    private Path out;

    @Option(
            names = "--radius",
            paramLabel = "KM",
            defaultValue = "15",
            description =
                    "The boundary is at the first stations that are this far from the centre (default: ${DEFAULT-VALUE}).")
    private double radiusKm;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the window, such as '2024-05-14 07:00' (default: a busy time of a busy day).")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The end of the window (default: three hours later).")
    private @Nullable String to;

    @Override
    public void run() {
        Areas.Started started = new Areas(workspace())
                .start(new Areas.Start(centre, infrastructure, timetable, radiusKm, from, to, out));
        Area area = started.area();
        ObjectNode json = Report.object()
                .put("area", area.name())
                .put("file", out.toString())
                .put("centre", area.centre())
                .put("from", area.from().toString())
                .put("to", area.to().toString())
                .put("trainsAtCentre", started.trains());
        Report.putTexts(json, "boundary", area.boundary());
        show(
                Report.format(
                        "Wrote %s. From %s to %s, %,d trains call at %s.%nThe boundary is %s.%nNext, 'trasse check' or 'trasse run' takes that file.",
                        out,
                        area.from().toString().replace('T', ' '),
                        area.to().toString().replace('T', ' '),
                        started.trains(),
                        area.centre(),
                        area.boundary().isEmpty() ? "the edge of the map" : String.join(", ", area.boundary())),
                json);
    }
}
