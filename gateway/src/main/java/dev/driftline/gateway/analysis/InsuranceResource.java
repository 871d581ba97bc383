package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.LossDistribution;
import dev.driftline.contracts.analysis.PolicyLoss;
import dev.driftline.contracts.check.Doc;
import dev.driftline.gateway.analysis.TableAnswers.Column;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.platform.export.Exports;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.Parameters;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** A finished analysis as insurers read it: by policy layer, and as Open Results Data (ORD). */
@Path(AnalysisResource.ROUTE)
@Blocking
public class InsuranceResource {
    private static final String ZIP = "application/zip";

    private static final List<Column<PolicyLoss>> POLICY_COLUMNS = List.of(
            new Column<>("policy", PolicyLoss::policy),
            new Column<>("currency", PolicyLoss::currency),
            new Column<>("insured", row -> row.insured().mean()),
            new Column<>("insuredStandardError", row -> row.insured().standardError()),
            new Column<>("insuredDeviation", row -> row.insured().deviation()),
            ofNet("net", LossDistribution::mean),
            ofNet("netStandardError", LossDistribution::standardError),
            ofNet("netDeviation", LossDistribution::deviation));

    private final Database database;
    private final TableAnswers tables;
    private final Exports exports;

    InsuranceResource(Database database, TableAnswers tables, Exports exports) {
        this.database = database;
        this.tables = tables;
        this.exports = exports;
    }

    /** Some layers, in the order of the account file. */
    public record PolicyPage(
            List<PolicyLoss> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}

    private static Column<PolicyLoss> ofNet(String name, Function<LossDistribution, @Nullable Double> figure) {
        return new Column<>(name, row -> row.net() == null ? null : figure.apply(row.net()));
    }

    @GET
    @Path("{id}/policies")
    @Produces({MediaType.APPLICATION_JSON, ListFormat.CSV_TYPE})
    @Operation(operationId = "listPolicyLosses", summary = "The insured and net loss of every layer")
    @Parameter(name = "limit", in = ParameterIn.QUERY, description = AnalysisTableResource.LIMIT)
    @Parameter(name = "after", in = ParameterIn.QUERY, description = AnalysisTableResource.AFTER)
    @Parameter(name = "format", in = ParameterIn.QUERY, description = AnalysisTableResource.FORMAT)
    @APIResponse(
            responseCode = "200",
            description = "A page of rows, or all their means and deviations as CSV",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(ref = "InsuranceResource.PolicyPage")),
                @Content(mediaType = ListFormat.CSV_TYPE)
            })
    public Response policies(
            @PathParam("portfolio") String portfolio, @PathParam("id") String id, HttpHeaders headers, UriInfo uri) {
        return tables.answer(portfolio, id, InsuranceTables.POLICIES, POLICY_COLUMNS, PolicyPage::new, headers, uri);
    }

    @GET
    @Path("{id}/ord")
    @Operation(operationId = "getOrd", summary = "A zip of ORD tables: SELT, MPLT, EPT and ALT")
    @APIResponse(responseCode = "200", description = "The zip", content = @Content(mediaType = ZIP))
    public Response ord(@PathParam("portfolio") String portfolio, @PathParam("id") String id, UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        database.read(sql -> TableAnswers.requireDone(sql, portfolio, id));
        return Response.ok(
                        exports.body((sql, out) -> {
                            TableAnswers.requireDone(sql, portfolio, id);
                            InsuranceTables.ord(sql, AnalysisStore.require(sql, portfolio, id))
                                    .write(out);
                        }),
                        ZIP)
                .header(
                        "Content-Disposition",
                        "attachment; filename=\"" + id.replaceAll("[^\\w.-]", "_") + "-ord.zip\"")
                .build();
    }
}
