package org.trasse.web.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.trasse.model.history.StoredRun;
import org.trasse.usecase.history.RunTrack;

/** A run, or the answer to a planner's question, as a page that needs no other file and no network. */
public final class ReportPage {
    private ReportPage() {}

    public static String of(StoredRun run, RunTrack track) {
        return page("run " + run.id(), RunPicture.of(run, track));
    }

    /** Takes the picture of an occupancy, of slots or of a comparison. */
    public static String of(ObjectNode picture) {
        return page(picture.path("shows").asText(), picture);
    }

    private static String page(String title, ObjectNode picture) {
        return Assets.filled(
                "report.html",
                Map.of(
                        "title",
                        title,
                        "style",
                        "<style>\n" + Assets.text("style.css") + "</style>",
                        "d3",
                        "<script>\n" + Assets.d3() + "</script>",
                        "imports",
                        Assets.importMap(
                                Assets.DRAWING,
                                name -> "data:text/javascript;base64,"
                                        + Base64.getEncoder()
                                                .encodeToString(
                                                        Assets.text(name).getBytes(StandardCharsets.UTF_8))),
                        // Only a '<' could end the script element early, so it is escaped.
                        "picture",
                        picture.toString().replace("<", "\\u003c")));
    }
}
