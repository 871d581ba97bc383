package dev.driftline.gateway.portfolio.terms;

import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Options;
import dev.driftline.formats.Spool;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.formats.terms.TermsReader;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.database.Snapshots;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.platform.http.Uploads;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/**
 * {@code /v1/portfolios/{portfolio}/terms}: OED account and reinsurance files in, and how they fit the buildings out. It works on
 * the request's thread. An upload is read and checked whole before it is stored, so one that is refused changes nothing.
 */
@Path("/v1/portfolios/{portfolio}/terms")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class TermsResource {
    /** A check holds a portfolio's terms in memory. */
    private static final int CHECKS_AT_ONCE = 2;

    private static final List<String> KINDS =
            Stream.of(TermsFile.Kind.values()).map(TermsFile.Kind::label).toList();

    private final Semaphore checks = new Semaphore(CHECKS_AT_ONCE, true);
    private final Database database;
    private final Uploads uploads;
    private final Counter stored;

    TermsResource(Database database, Uploads uploads, MeterRegistry meters) {
        this.database = database;
        this.uploads = uploads;
        this.stored = Counter.builder("driftline.terms.files")
                .description("Account and reinsurance files that PUT /terms stored")
                .register(meters);
    }

    @PUT
    @Needs(Role.SUBMITTER)
    @Operation(
            operationId = "putTerms",
            summary = "Store an OED account, reinsurance info or reinsurance scope file, or a zip of them",
            description = "Each is told by its columns, and replaces the last of its kind.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    @Parameter(name = "encoding", in = ParameterIn.QUERY, description = "Of text, where it cannot be told")
    @Parameter(name = "delimiter", in = ParameterIn.QUERY, description = "comma, semicolon, tab, pipe or a character")
    @Parameter(name = "decimal", in = ParameterIn.QUERY, description = "point or comma")
    @Parameter(name = "sheet", in = ParameterIn.QUERY, description = "Of a workbook")
    @APIResponse(
            responseCode = "200",
            description = "All the portfolio's terms",
            content = @Content(schema = @Schema(ref = "Terms")))
    public Response put(@PathParam("portfolio") String portfolio, HttpHeaders headers, UriInfo uri, InputStream body) {
        Parameters.requirePortfolioName(portfolio);
        Parameters.requireKnown(uri, TableOptions.NAMES);
        TermsReader reader =
                new TermsReader(TableOptions.from(uri.getQueryParameters()::getFirst), uploads::requireRows);
        try (Spool file = uploads.receive(body, headers)) {
            return inTurn(() -> {
                List<Warning> warnings = new ArrayList<>();
                List<TermsFile> files = reader.read(file.path(), warnings);
                Terms terms = database.transaction(sql -> {
                    warnings.addAll(new TermsCheck(sql, portfolio, files).finish(sql));
                    TermsStore.save(sql, portfolio, files);
                    return described(portfolio, TermsStore.files(sql, portfolio), warnings);
                });
                stored.increment(files.size());
                return terms;
            });
        }
    }

    @GET
    @Operation(operationId = "getTerms", summary = "A portfolio's terms, checked against its buildings as they are now")
    @APIResponse(
            responseCode = "200",
            description = "The files, and what does not fit or is not applied",
            content = @Content(schema = @Schema(ref = "Terms")))
    public Response read(@PathParam("portfolio") String portfolio, UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        return inTurn(() -> database.transaction(sql -> {
            Snapshots.begin(sql);
            List<Terms.File> files = TermsStore.files(sql, portfolio);
            if (files.isEmpty()) {
                throw none(portfolio);
            }
            return described(portfolio, files, new TermsCheck(sql, portfolio, List.of()).finish(sql));
        }));
    }

    @DELETE
    @Needs(Role.SUBMITTER)
    @Operation(
            operationId = "deleteTerms",
            summary = "Delete a portfolio's terms. Finished analyses keep their figures")
    @APIResponse(responseCode = "204", description = "Deleted")
    public Response delete(
            @PathParam("portfolio") String portfolio,
            @QueryParam("kind")
                    @Parameter(description = "Only the account, reinsurance-info or reinsurance-scope file")
                    @Nullable
                    String kind,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of("kind"));
        // An empty kind reaches the method as null, and must not delete everything.
        String asked = kind != null ? kind : uri.getQueryParameters().containsKey("kind") ? "" : null;
        String only = asked == null ? null : Options.oneOf("kind", asked, KINDS);
        if (!database.transaction(sql -> TermsStore.delete(sql, portfolio, only))) {
            throw none(portfolio);
        }
        return Response.noContent().build();
    }

    private Response inTurn(Supplier<Terms> work) {
        checks.acquireUninterruptibly();
        try {
            return Response.ok(work.get()).build();
        } finally {
            checks.release();
        }
    }

    private static Terms described(String portfolio, List<Terms.File> files, List<Warning> ofFit) {
        return new Terms(
                portfolio,
                files,
                Stream.concat(files.stream().flatMap(file -> file.warnings().stream()), ofFit.stream())
                        .toList());
    }

    private static HttpProblem none(String portfolio) {
        return HttpProblem.notFound("The portfolio " + Problems.quote(portfolio) + " has no such terms.");
    }
}
