package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.client.GatewayException;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.Map;

/** The made-up portfolio of {@code examples/portfolio}: once on a made-up hazard map, and once on a made-up source model. */
final class DemoPortfolio {
    /** The name of the portfolio on the map, of the map, and of the source model. */
    static final String NAME = "demo-bay-area";

    private static final String ON_SOURCES = "demo-sources";

    private final Path examples;
    private final GatewayClient client;
    private final Terminal terminal;

    private DemoPortfolio(Path examples, GatewayClient client, Terminal terminal) {
        this.examples = examples;
        this.client = client;
        this.terminal = terminal;
    }

    /** Imports both, prints their summaries, and says whether every building was assessed. */
    static boolean show(Path examples, GatewayClient client, Terminal terminal)
            throws IOException, InterruptedException {
        DemoPortfolio demo = new DemoPortfolio(examples, client, terminal);
        try {
            return demo.onMap() && demo.onSources();
        } catch (GatewayException e) {
            terminal.say(String.valueOf(e.getMessage()));
            return false;
        }
    }

    private boolean onMap() throws IOException, InterruptedException {
        terminal.print("\nexamples/portfolio/bay-area.csv: made-up buildings, on a made-up hazard map");
        upload("/v1/hazard-maps/" + NAME, "portfolio/bay-area-hazard.csv");
        return assess(NAME, "hazardMap");
    }

    private boolean onSources() throws IOException, InterruptedException {
        terminal.print("\nexamples/sources/bay-area.xml: the same buildings, on two made-up faults and a zone");
        upload("/v1/source-models/" + NAME + "?gmm=BooreEtAl2014", "sources/bay-area.xml");
        return assess(ON_SOURCES, "sourceModel");
    }

    private void upload(String route, String example) throws IOException, InterruptedException {
        client.send(client.request(route)
                .header("Content-Type", "application/octet-stream")
                .PUT(BodyPublishers.ofFile(examples.resolve(example))));
    }

    private boolean assess(String portfolio, String hazardOption) throws IOException, InterruptedException {
        try (PortfolioFile file = new PortfolioFile(examples.resolve("portfolio/bay-area.csv"), portfolio)) {
            JsonNode imported = file.importInto(client, Map.of(hazardOption, NAME, "seismicZone", "4"), terminal);
            terminal.print(file.report(client, imported));
            return imported.at("/progress/done").asLong()
                    == imported.path("rows").asLong();
        }
    }
}
