package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.AnalysisResult;
import dev.driftline.contracts.check.Doc;
import dev.driftline.formats.Options;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.http.PageTokens;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Waits;
import dev.driftline.gateway.portfolio.buildings.Portfolios;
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
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** {@code /v1/portfolios/{portfolio}/analyses}: a request in, and the distribution of the portfolio's losses out. */
@Path(AnalysisResource.ROUTE)
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class AnalysisResource {
    static final String ROUTE = "/v1/portfolios/{portfolio}/analyses";

    private static final int LARGEST_PAGE = 1_000;

    /** A POST waits up to this long for the snapshot, so that what its caller submits next is not in it. */
    private static final Duration WAIT_FOR_SNAPSHOT = Duration.ofSeconds(5);

    private final Database database;
    private final AnalysisIntake intake;
    private final Waits waits;

    AnalysisResource(Database database, AnalysisIntake intake, Waits waits) {
        this.database = database;
        this.intake = intake;
        this.waits = waits;
    }

    /** Some analyses without their groups, the latest first. */
    public record AnalysisPage(
            List<AnalysisResult> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}

    @POST
    @Needs(Role.SUBMITTER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            operationId = "startAnalysis",
            summary = "Analyse a portfolio under an earthquake, a source model or a loss ratio",
            description = "The same request with the same id starts nothing, and answers with the first analysis.")
    @Parameter(
            name = "drill",
            in = ParameterIn.QUERY,
            description = "true for the drill of this id, where there is a real event too")
    @RequestBody(content = @Content(schema = @Schema(ref = "AnalysisRequest")))
    @APIResponse(
            responseCode = "200",
            description = "Finished, within the time of Prefer: wait",
            content = @Content(schema = @Schema(ref = "AnalysisResult")))
    @APIResponse(
            responseCode = "202",
            description = "Accepted; Location says where the result will be",
            content = @Content(schema = @Schema(ref = "AnalysisResult")))
    public CompletionStage<Response> start(
            @PathParam("portfolio") String portfolio,
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            UriInfo uri,
            InputStream body)
            throws IOException {
        Parameters.requireKnown(uri, List.of("drill"));
        String drill = uri.getQueryParameters().getFirst("drill");
        String id = intake.accept(
                portfolio,
                AnalysisIntake.read(body),
                drill == null ? null : Boolean.valueOf(Options.oneOf("drill", drill, List.of("true", "false"))));
        Duration wait = waits.preferred(prefer);
        String location = "/v1/portfolios/" + portfolio + "/analyses/" + id;
        return await(
                        portfolio,
                        id,
                        wait.isZero() ? WAIT_FOR_SNAPSHOT : wait,
                        found -> !found.isPending()
                                || (wait.isZero() && found.result().asOf() != null))
                .thenApply(found -> Waits.accepted(wait, !found.isPending(), location, found.result()));
    }

    @GET
    @Operation(operationId = "listAnalyses", summary = "A portfolio's analyses, the latest first")
    @APIResponse(
            responseCode = "200",
            description = "A page of analyses",
            content = @Content(schema = @Schema(ref = "AnalysisResource.AnalysisPage")))
    public Response list(
            @PathParam("portfolio") String portfolio,
            @QueryParam("limit") @DefaultValue("20") String limit,
            @QueryParam("after") @Nullable String after,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of("limit", "after"));
        int most = Options.wholeNumber("limit", limit, 1, LARGEST_PAGE);
        long before = PageTokens.readNumber(after, Long.MAX_VALUE);
        List<StoredAnalysis> found = database.read(sql -> {
            if (!Portfolios.exists(sql, portfolio)) {
                throw Portfolios.unknown(portfolio);
            }
            return AnalysisStore.before(sql, portfolio, before, most + 1);
        });
        String next = found.size() > most ? PageTokens.write(found.get(most - 1).key()) : null;
        return Response.ok(new AnalysisPage(
                        found.stream().limit(most).map(StoredAnalysis::listed).toList(), next))
                .build();
    }

    @GET
    @Path("{id}")
    @Operation(
            operationId = "getAnalysis",
            summary = "An analysis with its progress; with Prefer: wait, once it is finished")
    @APIResponse(
            responseCode = "200",
            description = "The analysis: pending, done or failed",
            content = @Content(schema = @Schema(ref = "AnalysisResult")))
    public CompletionStage<Response> read(
            @PathParam("portfolio") String portfolio,
            @PathParam("id") String id,
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        return await(portfolio, id, waits.preferred(prefer), found -> !found.isPending())
                .thenApply(found -> Response.ok(found.result()).build());
    }

    @DELETE
    @Path("{id}")
    @Needs(Role.SUBMITTER)
    @Operation(operationId = "deleteAnalysis", summary = "Delete an analysis. If it is pending, its work stops")
    @APIResponse(responseCode = "204", description = "Deleted")
    public Response delete(@PathParam("portfolio") String portfolio, @PathParam("id") String id, UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        if (!database.transaction(sql -> AnalysisStore.delete(sql, portfolio, id))) {
            throw AnalysisStore.unknown(id);
        }
        return Response.noContent().build();
    }

    private CompletionStage<StoredAnalysis> await(
            String portfolio, String id, Duration wait, Predicate<StoredAnalysis> ready) {
        return waits.until(
                AnalysisStore.subject(portfolio),
                wait,
                () -> database.transaction(sql -> {
                    Snapshots.begin(sql);
                    return AnalysisStore.require(sql, portfolio, id);
                }),
                ready);
    }
}
