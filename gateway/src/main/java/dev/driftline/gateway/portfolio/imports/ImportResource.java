package dev.driftline.gateway.portfolio.imports;

import dev.driftline.formats.Options;
import dev.driftline.formats.Spool;
import dev.driftline.formats.exposure.ImportOptions;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Uploads;
import dev.driftline.gateway.platform.http.Waits;
import io.smallrye.common.annotation.Blocking;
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
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** {@code /v1/portfolios/{portfolio}/imports}: a file of buildings in, and how far it has come. */
@Path("/v1/portfolios/{portfolio}/imports")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class ImportResource {
    /** The HTTP server drops the parameters after its 1024th silently. */
    private static final int MOST_OPTIONS = 1000;

    private final Uploads uploads;
    private final Importer importer;
    private final ImportStore store;
    private final RejectedRows rejectedRows;
    private final Waits waits;

    ImportResource(Uploads uploads, Importer importer, ImportStore store, RejectedRows rejectedRows, Waits waits) {
        this.uploads = uploads;
        this.importer = importer;
        this.store = store;
        this.rejectedRows = rejectedRows;
        this.waits = waits;
    }

    @POST
    @Needs(Role.SUBMITTER)
    @Operation(
            operationId = "importFile",
            summary = "Import a file of buildings",
            description = "The format is told from the content. docs/formats.md lists the formats and all the options.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @Parameter(name = "hazardMap", in = ParameterIn.QUERY, description = "An uploaded hazard map")
    @Parameter(
            name = "sourceModel",
            in = ParameterIn.QUERY,
            description = "An uploaded source model, in place of a map")
    @Parameter(name = "fragilitySet", in = ParameterIn.QUERY, description = "An uploaded set whose ids the rows hold")
    @Parameter(name = "currency", in = ParameterIn.QUERY, description = "For rows that give none")
    @Parameter(name = "seismicZone", in = ParameterIn.QUERY, description = "0, 1, 2A, 2B, 3 or 4, for design levels")
    @Parameter(name = "dryRun", in = ParameterIn.QUERY, description = "true: only say how the file is read")
    @APIResponse(
            responseCode = "200",
            description = "A dry run, or finished within the time of Prefer: wait",
            content = @Content(schema = @Schema(ref = "Import")))
    @APIResponse(
            responseCode = "202",
            description = "Kafka holds every accepted row",
            content = @Content(schema = @Schema(ref = "Import")))
    public CompletionStage<Response> importFile(
            @PathParam("portfolio") String portfolio,
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            HttpHeaders headers,
            UriInfo uri,
            InputStream body) {
        if (uri.getQueryParameters().values().stream().mapToInt(List::size).sum() > MOST_OPTIONS) {
            throw new HttpProblem(400, "An import may have at most " + MOST_OPTIONS + " options.");
        }
        Import started;
        try (Spool file = uploads.receive(body, headers)) {
            started = importer.run(portfolio, file, new ImportOptions(uri.getQueryParameters()));
        }
        String id = started.id();
        if (id == null) {
            return CompletableFuture.completedFuture(Response.ok(started).build());
        }
        Duration wait = waits.preferred(prefer);
        String location = "/v1/portfolios/" + portfolio + "/imports/" + id;
        return await(portfolio, id, wait).thenApply(found -> Waits.accepted(wait, found.finished(), location, found));
    }

    @GET
    @Operation(operationId = "listImports", summary = "A portfolio's imports, the latest first")
    @APIResponse(
            responseCode = "200",
            description = "A page of imports",
            content = @Content(schema = @Schema(ref = "Import.Page")))
    public Response list(
            @PathParam("portfolio") String portfolio, @QueryParam("after") @Nullable String after, UriInfo uri) {
        Parameters.requireKnown(uri, List.of("after"));
        return Response.ok(store.page(portfolio, after)).build();
    }

    @GET
    @Path("{id}")
    @Produces({MediaType.APPLICATION_JSON, ListFormat.CSV_TYPE})
    @Operation(operationId = "getImport", summary = "An import with its progress, or its rejected rows as CSV")
    @APIResponse(
            responseCode = "200",
            description = "The import",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Import")),
                @Content(mediaType = ListFormat.CSV_TYPE)
            })
    public CompletionStage<Response> read(
            @PathParam("portfolio") String portfolio,
            @PathParam("id") String id,
            @QueryParam("format") @Nullable String format,
            @HeaderParam(Waits.PREFER) @Nullable String prefer,
            HttpHeaders headers,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of("format"));
        if (ListFormat.of(headers, format == null ? null : Options.oneOf("format", format, List.of("json", "csv")))
                == ListFormat.CSV) {
            return CompletableFuture.completedFuture(rejectedRows.download(store.require(portfolio, id)));
        }
        return await(portfolio, id, waits.preferred(prefer))
                .thenApply(
                        found -> Response.ok(found, MediaType.APPLICATION_JSON).build());
    }

    private CompletionStage<Import> await(String portfolio, String id, Duration wait) {
        return waits.until(ImportStore.subject(id), wait, () -> store.require(portfolio, id), Import::finished);
    }
}
