package dev.driftline.gateway.earthquake.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.impact.EarthquakeSummary;
import dev.driftline.contracts.impact.RangeStatus;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Status;
import dev.driftline.formats.Options;
import dev.driftline.gateway.earthquake.EarthquakeName;
import dev.driftline.gateway.earthquake.intake.Receipt;
import dev.driftline.gateway.earthquake.intake.Withdrawals;
import dev.driftline.gateway.earthquake.results.InspectionQuery;
import dev.driftline.gateway.earthquake.results.Inspections;
import dev.driftline.gateway.earthquake.results.PortfolioScope;
import dev.driftline.gateway.earthquake.results.Summaries;
import dev.driftline.gateway.earthquake.runs.CurrentRun;
import dev.driftline.gateway.earthquake.runs.RunStore;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Waits;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** {@code /v1/earthquakes}: a report in, and what it did to the portfolios out. */
@Path("/v1/earthquakes")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class EarthquakeResource {
    static final int LARGEST_PAGE = 10_000;
    private static final int MOST_EARTHQUAKES = 100;
    static final String PORTFOLIO = "Only this portfolio; repeat it for several";
    static final String DRILL = "true for the drill or scenario of this id, where there is a real event too";

    private final EarthquakeRequests requests;
    private final Summaries summaries;
    private final Inspections inspections;
    private final InspectionExports exports;
    private final Withdrawals withdrawals;
    private final Waits waits;

    EarthquakeResource(
            EarthquakeRequests requests,
            Summaries summaries,
            Inspections inspections,
            InspectionExports exports,
            Withdrawals withdrawals,
            Waits waits) {
        this.withdrawals = withdrawals;
        this.requests = requests;
        this.summaries = summaries;
        this.inspections = inspections;
        this.exports = exports;
        this.waits = waits;
    }

    @POST
    @Operation(
            operationId = "reportEarthquake",
            summary = "Report an earthquake: a source, USGS GeoJSON, QuakeML, a rupture or a ShakeMap")
    @Parameter(
            name = "id",
            in = ParameterIn.QUERY,
            description = "Picks one event from a feed of several. With one event it replaces the file's id, and drops"
                    + " the file's aliases, except in Driftline's own JSON")
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = "true takes any report as a drill")
    @Parameter(
            name = "setting",
            in = ParameterIn.QUERY,
            description =
                    "The source's tectonic setting: active-crust, subduction-slab, subduction-interface or stable-crust")
    @Parameter(name = "gmm", in = ParameterIn.QUERY, description = "The source's ground-motion model, by name")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, description = "Confines the answer, not the assessment")
    @RequestBody(
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Earthquake")),
                @Content(mediaType = MediaType.APPLICATION_XML),
                @Content(mediaType = "application/zip"),
                @Content(mediaType = MediaType.MULTIPART_FORM_DATA)
            })
    @APIResponse(
            responseCode = "200",
            description = "Finished, within the time of Prefer: wait",
            content = @Content(schema = @Schema(ref = "EarthquakeSummary")))
    @APIResponse(
            responseCode = "202",
            description = "Accepted; Location says where the results will be",
            content = @Content(schema = @Schema(ref = "EarthquakeSummary")))
    public CompletionStage<Response> report(InputStream body, HttpHeaders headers, UriInfo uri) {
        PortfolioScope scope = requests.scope(uri, "id", "drill", "setting", "gmm");
        return accepted(requests.accept(body, headers, uri), scope, headers);
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(hidden = true) // described with the route's other form
    public CompletionStage<Response> reportForm(
            @RestForm(FileUpload.ALL) List<FileUpload> files, HttpHeaders headers, UriInfo uri) throws IOException {
        PortfolioScope scope = requests.scope(uri, "id", "drill", "setting", "gmm");
        return accepted(requests.accept(files, uri), scope, headers);
    }

    @GET
    @Operation(operationId = "listEarthquakes", summary = "The earthquakes, the latest first")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, description = PORTFOLIO)
    @APIResponse(
            responseCode = "200",
            description = "A page of earthquakes",
            content = @Content(schema = @Schema(ref = "Summaries.EarthquakePage")))
    public Response list(
            @QueryParam("limit") @DefaultValue("20") String limit,
            @QueryParam("after") @Nullable String after,
            UriInfo uri) {
        PortfolioScope scope = requests.scope(uri, "limit", "after");
        return Response.ok(summaries.latest(scope, after, Options.wholeNumber("limit", limit, 1, MOST_EARTHQUAKES)))
                .build();
    }

    @GET
    @Path("{id}")
    @Operation(
            operationId = "getEarthquake",
            summary = "An earthquake's counts and totals; with Prefer: wait, once it is finished")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, description = PORTFOLIO)
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = DRILL)
    @APIResponse(
            responseCode = "200",
            description = "The summary",
            content = @Content(schema = @Schema(ref = "EarthquakeSummary")))
    public CompletionStage<Response> read(
            @PathParam("id") String id,
            @QueryParam("until") @Parameter(description = "range: Prefer: wait also waits for the range") @Nullable
                    String until,
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            UriInfo uri) {
        boolean withRange = until != null
                && Options.oneOf("until", until, List.of("list", "range")).equals("range");
        return await(
                        EarthquakeRequests.name(id, uri),
                        requests.scope(uri, "drill", "until"),
                        waits.preferred(prefer),
                        withRange)
                .thenApply(summary -> Response.ok(summary).build());
    }

    @DELETE
    @Path("{id}")
    @Operation(
            operationId = "deleteEarthquake",
            summary = "Delete an earthquake and all its results, for good",
            description = "Each portfolio that was alerted gets one more alert, which says that it is withdrawn.")
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = DRILL)
    @APIResponse(responseCode = "204", description = "Deleted")
    public Response delete(@PathParam("id") String id, UriInfo uri) {
        Parameters.requireKnown(uri, List.of("drill"));
        EarthquakeName name = EarthquakeRequests.name(id, uri);
        if (!withdrawals.withdraw(name, Deletion.Cause.REQUEST)) {
            throw CurrentRun.unknown(name);
        }
        return Response.noContent().build();
    }

    @GET
    @Path("{id}/buildings")
    @Produces({MediaType.APPLICATION_JSON, ListFormat.CSV_TYPE, ListFormat.GEOJSON_TYPE})
    @Operation(
            operationId = "listInspections",
            summary = "The inspection list, worst first: a page as JSON, or all as CSV or GeoJSON")
    @Parameter(name = "portfolio", in = ParameterIn.QUERY, description = PORTFOLIO)
    @Parameter(name = "drill", in = ParameterIn.QUERY, description = DRILL)
    @Parameter(name = "priority", in = ParameterIn.QUERY, description = "red, orange, yellow or green")
    @Parameter(
            name = "status",
            in = ParameterIn.QUERY,
            description = "assessed or not-assessed; or outside, which is otherwise left out")
    @Parameter(
            name = "observed",
            in = ParameterIn.QUERY,
            description = "false: the buildings left to visit; true: those that were seen")
    @Parameter(
            name = "sample",
            in = ParameterIn.QUERY,
            description = "So many of the buildings left to visit, chosen at random, and the same each time")
    @APIResponse(
            responseCode = "200",
            description = "The buildings",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Inspections.InspectionPage")),
                @Content(mediaType = ListFormat.CSV_TYPE),
                @Content(mediaType = ListFormat.GEOJSON_TYPE)
            })
    public Response buildings(
            @PathParam("id") String id,
            @QueryParam("limit") @DefaultValue("100") String limit,
            @QueryParam("after") @Nullable String after,
            @QueryParam("format") @Nullable String format,
            HttpHeaders headers,
            UriInfo uri) {
        ListFormat form = ListFormat.of(headers, format);
        EarthquakeName name = EarthquakeRequests.name(id, uri);
        if (form == ListFormat.JSON) {
            InspectionQuery query = requests.query(uri, "format", "limit", "after");
            int size = query.sample() == null || uri.getQueryParameters().containsKey("limit")
                    ? Options.wholeNumber("limit", limit, 1, LARGEST_PAGE)
                    : query.sample();
            return Response.ok(inspections.page(name, query, after, size), MediaType.APPLICATION_JSON)
                    .build();
        }
        Inspections.RunList list = inspections.current(name, requests.query(uri, "format"));
        return Response.fromResponse(
                        form.download(id, form == ListFormat.CSV ? exports.csv(list) : exports.geoJson(list)))
                .header("Earthquake-Status", list.status().label())
                .header(
                        "Earthquake-Results-Of",
                        list.resultsOf() == null ? null : new String(Json.write(list.resultsOf()), UTF_8))
                .build();
    }

    private CompletionStage<Response> accepted(Receipt receipt, PortfolioScope scope, HttpHeaders headers) {
        EarthquakeName name = receipt.name();
        Duration wait = waits.preferred(headers.getHeaderString(Waits.PREFER));
        return await(name, scope, wait, false)
                .thenApply(summary -> Waits.accepted(
                        wait,
                        summary.status() != Status.PENDING,
                        "/v1/earthquakes/" + name.id() + (summary.drill() ? "?drill=true" : ""),
                        withWarnings(summary, receipt)));
    }

    private static JsonNode withWarnings(EarthquakeSummary summary, Receipt receipt) {
        ObjectNode answer = Json.mapper().valueToTree(summary);
        return answer.set(
                "warnings",
                Json.mapper()
                        .valueToTree(Stream.concat(receipt.warnings().stream(), summary.warnings().stream())
                                .toList()));
    }

    private CompletionStage<EarthquakeSummary> await(
            EarthquakeName name, PortfolioScope scope, Duration wait, boolean withRange) {
        return waits.until(
                        RunStore.SUBJECT,
                        wait,
                        () -> summaries.find(name, scope),
                        found -> found.filter(summary -> isFinished(summary, withRange))
                                .isPresent())
                .thenApply(found -> found.orElseThrow(() -> CurrentRun.unknown(name)));
    }

    private static boolean isFinished(EarthquakeSummary summary, boolean withRange) {
        RangeStatus range = summary.range();
        return summary.status() != Status.PENDING && !(withRange && range != null && range.status() == Status.PENDING);
    }
}
