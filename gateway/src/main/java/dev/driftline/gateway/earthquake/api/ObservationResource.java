package dev.driftline.gateway.earthquake.api;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Status;
import dev.driftline.formats.Options;
import dev.driftline.formats.Spool;
import dev.driftline.formats.observation.ObservationFile;
import dev.driftline.formats.observation.ObservationReader;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.intake.ObservationIntake;
import dev.driftline.gateway.earthquake.observations.ObservationStore;
import dev.driftline.gateway.earthquake.observations.Tally;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.access.Caller;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.Uploads;
import dev.driftline.gateway.platform.http.Waits;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** {@code /v1/earthquakes/{id}/observations}: what inspectors saw. */
@Path("/v1/earthquakes/{id}/observations")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class ObservationResource {
    private static final int LARGEST_PAGE = 1000;

    private final EarthquakeRequests requests;
    private final ObservationIntake intake;
    private final Uploads uploads;
    private final Database database;
    private final Waits waits;
    private final Caller caller;

    ObservationResource(
            EarthquakeRequests requests,
            ObservationIntake intake,
            Uploads uploads,
            Database database,
            Waits waits,
            Caller caller) {
        this.requests = requests;
        this.intake = intake;
        this.uploads = uploads;
        this.database = database;
        this.waits = waits;
        this.caller = caller;
    }

    @POST
    @Needs(Role.SUBMITTER)
    @Operation(
            operationId = "sendObservations",
            summary = "Send buildings' damage states or tags, which correct the estimate of their portfolio",
            description = "A table, or JSON: one Observation or a list, whose earthquake and portfolio may be left out."
                    + " A table takes the options encoding, delimiter, decimal and sheet, as an import does.")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, required = true, description = "The buildings' portfolio")
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = EarthquakeResource.DRILL)
    @Parameter(
            name = "zone",
            in = ParameterIn.QUERY,
            description = "The zone of a table's times that give none, such as Europe/Rome")
    @RequestBody(
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON),
                @Content(mediaType = ListFormat.CSV_TYPE),
                @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM)
            })
    @APIResponse(
            responseCode = "200",
            description = "The estimate holds them, within the time of Prefer: wait",
            content = @Content(schema = @Schema(ref = "ObservationReceipt")))
    @APIResponse(
            responseCode = "202",
            description = "Accepted; Location says where the estimate will be",
            content = @Content(schema = @Schema(ref = "ObservationReceipt")))
    public CompletionStage<Response> send(
            @PathParam("id") String id, InputStream body, HttpHeaders headers, UriInfo uri) {
        MultivaluedMap<String, String> query = uri.getQueryParameters();
        requests.scope(
                uri,
                Stream.concat(Stream.of("drill", "zone"), TableOptions.NAMES.stream())
                        .toArray(String[]::new));
        if (query.getOrDefault("portfolio", List.of()).size() != 1) {
            throw Options.invalid("portfolio", "must be given once: observations are of one portfolio's buildings.");
        }
        String portfolio = requireNonNull(query.getFirst("portfolio"));
        ObservationFile file;
        try (Spool spool = uploads.receive(body, headers)) {
            file = ObservationReader.read(
                    spool.path(), id, portfolio, TableOptions.from(query::getFirst), zone(query.getFirst("zone")));
        }
        ObservationIntake.Accepted accepted =
                intake.accept(EarthquakeRequests.name(id, uri), portfolio, caller.name(), file);
        Duration wait = waits.preferred(headers.getHeaderString(Waits.PREFER));
        return waits.until(
                        RunStore.SUBJECT,
                        wait,
                        () -> intake.progress(accepted),
                        receipt -> receipt.status() != Status.PENDING)
                .thenApply(receipt -> Waits.accepted(
                        wait,
                        receipt.status() != Status.PENDING,
                        "/v1/earthquakes/" + receipt.earthquake() + "?portfolio=" + portfolio
                                + (receipt.drill() ? "&drill=true" : ""),
                        receipt));
    }

    @GET
    @Operation(operationId = "listObservations", summary = "Every observation of an earthquake, with who sent it")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, description = EarthquakeResource.PORTFOLIO)
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = EarthquakeResource.DRILL)
    @APIResponse(
            responseCode = "200",
            description = "A page of observations",
            content = @Content(schema = @Schema(ref = "ReceivedObservation.Page")))
    public Response list(
            @PathParam("id") String id,
            @QueryParam("building") @Nullable String building,
            @QueryParam("limit") @DefaultValue("100") String limit,
            @QueryParam("after") @Nullable String after,
            UriInfo uri) {
        Set<String> portfolios =
                requests.scope(uri, "drill", "building", "limit", "after").names();
        EarthquakeName name = EarthquakeRequests.name(id, uri);
        int size = Options.wholeNumber("limit", limit, 1, LARGEST_PAGE);
        return Response.ok(database.transaction(sql -> {
                    Snapshots.begin(sql);
                    CurrentRun run = CurrentRun.named(sql, name).orElseThrow(() -> CurrentRun.unknown(name));
                    List<Tally> tallies = ObservationStore.tallies(sql, run.run()).stream()
                            .filter(tally -> portfolios == null || portfolios.contains(tally.portfolio()))
                            .toList();
                    return ObservationStore.page(sql, tallies, building, after, size);
                }))
                .build();
    }

    private static @Nullable ZoneId zone(@Nullable String name) {
        try {
            return name == null ? null : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw Options.invalid(
                    "zone",
                    "must be a time zone such as Europe/Rome or UTC, but is " + Problems.quote(requireNonNull(name))
                            + ".");
        }
    }
}
