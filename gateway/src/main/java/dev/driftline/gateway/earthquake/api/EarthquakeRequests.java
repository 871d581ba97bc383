package dev.driftline.gateway.earthquake.api;

import dev.driftline.contracts.impact.Inspection;
import dev.driftline.contracts.impact.InspectionPriority;
import dev.driftline.formats.Options;
import dev.driftline.formats.Spool;
import dev.driftline.formats.earthquake.EarthquakeReader;
import dev.driftline.formats.earthquake.EarthquakeReport;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.intake.EarthquakeIntake;
import dev.driftline.gateway.earthquake.intake.Receipt;
import dev.driftline.gateway.earthquake.results.InspectionQuery;
import dev.driftline.gateway.earthquake.results.PortfolioScope;
import dev.driftline.gateway.platform.access.Caller;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Uploads;
import dev.driftline.gateway.portfolio.buildings.Portfolios;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Reads the bodies and the parameters of the earthquake routes. */
@Singleton
class EarthquakeRequests {
    private static final String GRID = "grid";
    private static final String UNCERTAINTY = "uncertainty";
    private static final String SOURCE = "source";
    private static final String RUPTURE = "rupture";
    private static final Set<Set<String>> FORMS =
            Set.of(Set.of(GRID), Set.of(GRID, UNCERTAINTY), Set.of(SOURCE), Set.of(SOURCE, RUPTURE), Set.of(RUPTURE));

    private final Uploads uploads;
    private final EarthquakeReader reader;
    private final EarthquakeIntake intake;
    private final Portfolios portfolios;
    private final Caller caller;

    EarthquakeRequests(
            Uploads uploads, EarthquakeReader reader, EarthquakeIntake intake, Portfolios portfolios, Caller caller) {
        this.caller = caller;
        this.uploads = uploads;
        this.reader = reader;
        this.intake = intake;
        this.portfolios = portfolios;
    }

    Receipt accept(InputStream body, HttpHeaders headers, UriInfo uri) {
        try (Spool file = uploads.receive(body, headers)) {
            return accept(file, null, null, uri);
        }
    }

    Receipt accept(List<FileUpload> files, UriInfo uri) throws IOException {
        Map<String, FileUpload> parts = new HashMap<>();
        files.forEach(file -> parts.put(file.name(), file));
        if (parts.size() != files.size() || !FORMS.contains(parts.keySet())) {
            throw new HttpProblem(
                    400,
                    "A form must have a file named grid, and may have one named uncertainty; or a source, a rupture or both."
                            + " It has no others: with curl, -F grid=@FILE.");
        }
        FileUpload report = parts.getOrDefault(GRID, parts.get(SOURCE));
        FileUpload uncertainty = parts.get(UNCERTAINTY);
        FileUpload rupture = report == null ? null : parts.get(RUPTURE);
        try (Spool body = spool(report == null ? files.get(0) : report);
                Spool deviations = uncertainty == null ? null : spool(uncertainty);
                Spool outline = rupture == null ? null : spool(rupture)) {
            return accept(body, deviations, outline, uri);
        }
    }

    /** The portfolios asked for, else the caller's. It also refuses any parameter but {@code portfolio} and {@code others}. */
    PortfolioScope scope(UriInfo uri, String... others) {
        Parameters.requireKnown(
                uri, Stream.concat(Stream.of("portfolio"), Stream.of(others)).toList());
        List<String> names = uri.getQueryParameters().get("portfolio");
        if (names == null) {
            return new PortfolioScope(caller.portfolios());
        }
        names.forEach(caller::require);
        names.forEach(portfolios::require); // a mistyped name must not pass for no damage
        return PortfolioScope.of(names);
    }

    InspectionQuery query(UriInfo uri, String... others) {
        InspectionQuery query = InspectionQuery.all(scope(
                uri,
                Stream.concat(Stream.of("drill", "priority", "status", "observed", "sample"), Stream.of(others))
                        .toArray(String[]::new)));
        InspectionPriority priority =
                choice(uri, "priority", List.of(InspectionPriority.values()), InspectionPriority::label);
        Inspection.Outcome status =
                choice(uri, "status", List.of(Inspection.Outcome.values()), Inspection.Outcome::label);
        query = priority == null ? query : query.only(priority);
        query = status == null ? query : query.only(status);
        Boolean observed = choice(uri, "observed", List.of(true, false), Object::toString);
        String sample = uri.getQueryParameters().getFirst("sample");
        if (sample == null) {
            return observed == null ? query : query.observed(observed);
        } else if (Boolean.TRUE.equals(observed) || (status != null && status != Inspection.Outcome.ASSESSED)) {
            throw Options.invalid(
                    "sample",
                    "is of assessed buildings that nobody has seen, so it cannot go with that observed or status.");
        }
        return query.sampled(Options.wholeNumber("sample", sample, 1, EarthquakeResource.LARGEST_PAGE));
    }

    static EarthquakeName name(String id, UriInfo uri) {
        return new EarthquakeName(id, drill(uri));
    }

    private Receipt accept(Spool body, @Nullable Spool uncertainty, @Nullable Spool rupture, UriInfo uri) {
        boolean drill = Boolean.TRUE.equals(drill(uri));
        MultivaluedMap<String, String> query = uri.getQueryParameters();
        return reader.read(body, uncertainty, rupture, query.getFirst("id"), read -> {
            EarthquakeReport report = read.withModel(query.getFirst("setting"), query.getFirst("gmm"));
            return intake.accept(drill ? report.withSource(report.source().asDrill()) : report);
        });
    }

    private Spool spool(FileUpload part) throws IOException {
        try (InputStream content = Files.newInputStream(part.uploadedFile())) {
            return uploads.receive(content);
        }
    }

    private static @Nullable Boolean drill(UriInfo uri) {
        return choice(uri, "drill", List.of(true, false), Object::toString);
    }

    private static <T> @Nullable T choice(UriInfo uri, String name, List<T> choices, Function<T, String> label) {
        List<String> given = uri.getQueryParameters().get(name);
        if (given == null) {
            return null;
        }
        List<String> labels = choices.stream().map(label).toList();
        return choices.get(labels.indexOf(Options.oneOf(name, String.join(",", given), labels)));
    }
}
