package org.trasse.web.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.ComparisonJson;
import org.trasse.usecase.study.PairedDraws;

/** A comparison with its map. Only this release's scripts read it, so its form is not offered. */
public final class ComparisonPicture {
    private ComparisonPicture() {}

    public static ObjectNode of(Compared compared) {
        ObjectNode json = ComparisonJson.of(compared);
        for (JsonNode figure : json.path("figures")) {
            String name = figure.path("figure").asText();
            ((ObjectNode) figure).put("title", PairedDraws.titleOf(name)).put("isShare", PairedDraws.isShare(name));
        }
        return NetworkPicture.addTo(
                json,
                "comparison",
                List.of(compared.base().set(), compared.variant().set()),
                NetworkPicture.stairways(compared.variant()));
    }
}
