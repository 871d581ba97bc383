package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.client.GatewayClient;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "failures", description = "Lists the records that could not be processed, or replays them.")
final class FailuresCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Option(names = "--portfolio", paramLabel = "NAME", description = "Only this portfolio's.")
    private @Nullable String portfolio;

    @Option(names = "--code", paramLabel = "CODE", description = "Only those with this error code.")
    private @Nullable String code;

    @Option(names = "--replay", description = "Put them back on their topics.")
    private boolean replay;

    @Option(names = "--id", paramLabel = "ID", description = "With --replay: only this one.")
    private @Nullable Long id;

    @Option(names = "--json", description = "Print JSON: one line for each record, with its bytes.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (id != null && !replay) {
            throw new CommandException("--id goes with --replay.");
        }
        GatewayClient client = gateway.connect(terminal);
        return replay ? replay(client) : list(client);
    }

    private int replay(GatewayClient client) throws IOException, InterruptedException {
        ObjectNode selection = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("portfolio", portfolio)
                .put("code", code);
        JsonNode outcome = client.send(client.request("/v1/failures/replay")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(selection.toString())));
        long left = outcome.path("left").asLong();
        if (json) {
            terminal.printJson(outcome);
        } else {
            terminal.print("Replayed " + outcome.path("replayed")
                    + (left == 0
                            ? ""
                            : ". Left " + left + " that were not kept whole: send those again from their source."));
        }
        return left == 0 ? 0 : 1;
    }

    private int list(GatewayClient client) throws InterruptedException {
        long count = 0;
        String after = "0";
        while (!after.isEmpty()) {
            JsonNode page = client.send(client.request("/v1/failures?limit=100&after=" + after
                    + parameter("portfolio", portfolio) + parameter("code", code)));
            for (JsonNode failure : page.path("items")) {
                terminal.print(json ? failure.toString() : describe(failure));
                count++;
            }
            after = page.path("next").asText();
        }
        terminal.say(count + (count == 1 ? " failed record" : " failed records"));
        return 0;
    }

    private static String describe(JsonNode failure) {
        String subject = failure.has("ticket")
                ? failure.at("/ticket/portfolio").asText() + "/"
                        + failure.at("/ticket/buildingId").asText()
                : failure.at("/source/topic").asText() + "-" + failure.at("/source/partition") + " at "
                        + failure.at("/source/offset");
        return String.join(
                "  ",
                failure.path("id").asText(),
                failure.at("/source/time").asText(),
                subject,
                failure.at("/error/code").asText(),
                failure.at("/error/detail").asText());
    }

    private static String parameter(String name, @Nullable String value) {
        return value == null ? "" : "&" + name + "=" + URLEncoder.encode(value, UTF_8);
    }
}
