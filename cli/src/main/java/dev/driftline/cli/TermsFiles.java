package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.contracts.Refusal;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.terms.TermsReader;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** OED account and reinsurance files that come without their locations, and replace a portfolio's stored ones. */
final class TermsFiles {
    /** Looking at a file reads it whole, which a large file of buildings is spared. */
    private static final long LARGEST_LOOKED_AT = 100_000_000;

    private TermsFiles() {}

    static boolean areAll(List<Path> files, Map<String, String> options) {
        TermsReader reader = new TermsReader(TableOptions.from(options::get), rows -> {});
        try {
            return files.stream()
                    .allMatch(file -> Files.isRegularFile(file)
                            && file.toFile().length() <= LARGEST_LOOKED_AT
                            && reader.kindOf(file) != null);
        } catch (Refusal | LimitExceeded forTheGatewayToReport) {
            return false;
        }
    }

    /** Returns all the portfolio's terms. */
    static JsonNode put(List<Path> files, String portfolio, Map<String, String> options, GatewayClient client)
            throws IOException, InterruptedException {
        try (FileToSend file = FileToSend.of(files)) {
            return client.send(client.request(PortfolioFile.route(portfolio) + "/terms" + PortfolioFile.query(options))
                    .header("Content-Type", "application/octet-stream")
                    .PUT(BodyPublishers.ofFile(file.path())));
        }
    }
}
