package org.trasse.web.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.trasse.model.history.StoredRun;
import org.trasse.usecase.history.RunTrack;

/** One run as a page that needs no other file and no network. */
public final class ReportPage {
    private ReportPage() {}

    public static String of(StoredRun run, RunTrack track) {
        return Assets.filled(
                "report.html",
                Map.of(
                        "run", String.valueOf(run.id()),
                        "style", "<style>\n" + Assets.text("style.css") + "</style>",
                        "d3", "<script>\n" + Assets.d3() + "</script>",
                        "imports",
                                Assets.importMap(
                                        Assets.DRAWING,
                                        name -> "data:text/javascript;base64,"
                                                + Base64.getEncoder()
                                                        .encodeToString(Assets.text(name)
                                                                .getBytes(StandardCharsets.UTF_8))),
                        // Only a '<' could end the script element early, so it is escaped.
                        "picture", RunPicture.of(run, track).toString().replace("<", "\\u003c")));
    }
}
