package dev.driftline.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.cli.report.HazardReport;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.reference.ReferenceName;
import dev.driftline.contracts.submission.Location;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.source.SiteRows;
import dev.driftline.formats.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "hazard",
        description =
                "Computes hazard curves, the shaking at return periods and spectra from an uploaded source model.",
        sortOptions = false)
final class HazardCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(paramLabel = "MODEL", description = "The name of an uploaded source model, or name@hash.")
    private String model = "";

    @Option(names = "--lat", description = "Of one site, in degrees north.")
    private @Nullable Double lat;

    @Option(names = "--lon", description = "Of one site, in degrees east.")
    private @Nullable Double lon;

    @Option(names = "--sites", paramLabel = "FILE", description = "A table with lat and lon, and perhaps id and vs30.")
    private @Nullable Path sitesFile;

    @Option(names = "--vs30", description = "In m/s, for sites that give none. Default: the model's, or else 760.")
    private @Nullable Double vs30;

    @Option(
            names = "--im",
            split = ",",
            paramLabel = "MEASURE",
            description = "Such as PGA,SA(0.3). Default: PGA and the periods of a spectrum.")
    private List<String> measures = List.of();

    @Option(names = "--levels", split = ",", paramLabel = "LEVEL", description = "The levels of the curves, rising.")
    private List<Double> levels = List.of();

    @Option(names = "--return-periods", split = ",", paramLabel = "YEARS", description = "Default: 95,475,975,2475.")
    private List<Double> returnPeriods = List.of();

    @Option(
            names = "--disaggregate",
            paramLabel = "YEARS",
            description =
                    "For one site, the return period whose shaking in the first measure is broken down. Default: 475.")
    private @Nullable Double disaggregate;

    @Option(
            names = "--curves",
            paramLabel = "FOLDER",
            description = "Write the curves here as OpenQuake's CSV, a file for each measure, which upload reads back.")
    private @Nullable Path curves;

    @Option(names = "--years", description = "The period of those files' probabilities. Default: ${DEFAULT-VALUE}.")
    private double years = 1;

    @Option(
            names = "--table",
            paramLabel = "FILE",
            description = "Write each site's shaking at the return periods as CSV.")
    private @Nullable Path table;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "How the table of sites was saved: encoding, delimiter, decimal or sheet.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--json", description = "Print everything as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        requireSoundOptions();
        List<SiteRows.Site> sites = sites();
        HazardRequests requests = new HazardRequests(gateway.connect(terminal), model, query(sites.size()));
        try (HazardFiles files = new HazardFiles(curves, years, table)) {
            HazardReport report = new HazardReport();
            ObjectNode all = JsonNodeFactory.instance.objectNode();
            requests.send(sites, terminal, answer -> {
                files.add(answer);
                report.add(answer);
                if (json) {
                    merge(answer, all);
                }
            });
            if (json) {
                terminal.printJson(all);
            } else {
                terminal.print(report.toString());
            }
            files.finish().forEach(file -> terminal.say("Wrote " + file));
        }
        return 0;
    }

    private static void merge(JsonNode answer, ObjectNode all) {
        answer.properties().forEach(field -> {
            if (field.getKey().equals("sites")) {
                field.getValue().forEach(all.withArrayProperty("sites")::add);
            } else {
                all.set(field.getKey(), field.getValue());
            }
        });
    }

    private void requireSoundOptions() throws IOException {
        if (!model.matches(ReferenceName.SYNTAX)) {
            throw new CommandException(
                    "MODEL must be " + ReferenceName.MEANING + ". Send a file with ./driftline upload first.");
        } else if ((lat == null) != (lon == null) || (lat == null) == (sitesFile == null)) {
            throw new CommandException("Give one site with --lat and --lon, or a table of them with --sites.");
        } else if (!(years >= 0.001 && years <= 1e6)) {
            throw new CommandException("--years must be from 0.001 to 1000000, not " + years + ".");
        } else if (!TableOptions.NAMES.containsAll(options.keySet())) {
            throw new CommandException("--option takes " + String.join(", ", TableOptions.NAMES) + ".");
        } else if (table != null
                && sitesFile != null
                && Files.exists(table)
                && Files.isSameFile(table, PortfolioFile.requireReadable(sitesFile))) {
            throw new CommandException("--table would overwrite the table of sites.");
        }
    }

    private List<SiteRows.Site> sites() {
        if (lat != null && lon != null) {
            return List.of(new SiteRows.Site("1", new Location(lat, lon, vs30)));
        }
        Path file = PortfolioFile.requireReadable(requireNonNull(sitesFile));
        try {
            SiteRows rows = SiteRows.read(file, TableOptions.from(options::get));
            rows.warnings().forEach(warning -> terminal.say(file + ": " + warning.detail()));
            return rows.sites().stream().map(this::withVs30).toList();
        } catch (Refusal | LimitExceeded e) {
            throw new CommandException(file + ": " + e.getMessage());
        }
    }

    private SiteRows.Site withVs30(SiteRows.Site site) {
        Location at = site.location();
        return at.vs30() != null ? site : new SiteRows.Site(site.id(), new Location(at.lat(), at.lon(), vs30));
    }

    /** All of the request but its sites. The gateway checks it. */
    private ObjectNode query(int sites) {
        ObjectNode query = JsonNodeFactory.instance.objectNode();
        measures.forEach(
                im -> query.withArrayProperty("measures").add(im.strip().toUpperCase(Locale.ROOT)));
        levels.forEach(level -> query.withArrayProperty("levels").add(level));
        returnPeriods.stream()
                .sorted()
                .forEach(period -> query.withArrayProperty("returnPeriods").add(period));
        if (sites == 1) {
            query.putObject("disaggregate").put("returnPeriod", disaggregate);
        } else if (disaggregate != null) {
            throw new CommandException("--disaggregate is for one site, but the table has " + sites + ".");
        }
        return query;
    }
}
