package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.contracts.check.Doc;
import dev.driftline.formats.Options;
import dev.driftline.gateway.platform.access.Caller;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.gateway.portfolio.terms.InsuredFigures;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** {@code /v1/portfolios}: totals, and the buildings behind them. */
@Path("/v1/portfolios")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class PortfolioResource {
    private static final int LARGEST_PAGE = 10_000;
    private static final int PORTFOLIOS_PER_PAGE = 100;
    private static final List<String> EXPORT_PARAMETERS = Stream.concat(
                    BuildingFilter.PARAMETERS.stream(), Stream.of("sort", "format"))
            .toList();
    private static final List<String> PAGE_PARAMETERS = Stream.concat(
                    EXPORT_PARAMETERS.stream(), Stream.of("limit", "after"))
            .toList();

    private final Portfolios portfolios;
    private final Buildings buildings;
    private final BuildingRecords records;
    private final BuildingExports exports;
    private final Caller caller;
    private final InsuredFigures insured;

    PortfolioResource(
            InsuredFigures insured,
            Portfolios portfolios,
            Buildings buildings,
            BuildingRecords records,
            BuildingExports exports,
            Caller caller) {
        this.insured = insured;
        this.caller = caller;
        this.portfolios = portfolios;
        this.buildings = buildings;
        this.records = records;
        this.exports = exports;
    }

    /** One page of portfolios. */
    public record PortfolioPage(
            List<PortfolioSummary> items,

            @Doc("Pass it as after, for the next page.") @Nullable
            String next) {}

    /** Grouped totals. */
    public record GroupedTotals(String by, List<Totals> items) {}

    @GET
    @Operation(operationId = "listPortfolios", summary = "The portfolios, by name")
    @APIResponse(
            responseCode = "200",
            description = "A page of portfolios",
            content = @Content(schema = @Schema(ref = "PortfolioResource.PortfolioPage")))
    public Response list(@QueryParam("after") @DefaultValue("") String after, UriInfo uri) {
        Parameters.requireKnown(uri, List.of("after"));
        List<String> names = portfolios.names().stream()
                .filter(name -> caller.sees(name) && name.compareTo(after) > 0)
                .toList();
        List<PortfolioSummary> items = names.stream()
                .limit(PORTFOLIOS_PER_PAGE)
                .map(portfolios::summary)
                .toList();
        return Response.ok(new PortfolioPage(items, names.size() > items.size() ? names.get(items.size() - 1) : null))
                .build();
    }

    @GET
    @Path("{portfolio}")
    @Operation(operationId = "getPortfolio", summary = "A portfolio's counts and totals")
    @APIResponse(
            responseCode = "200",
            description = "The summary",
            content = @Content(schema = @Schema(ref = "PortfolioSummary")))
    public Response summary(@PathParam("portfolio") String portfolio, UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        portfolios.require(portfolio);
        return Response.ok(portfolios.summary(portfolio)).build();
    }

    @GET
    @Path("{portfolio}/totals")
    @Operation(operationId = "getTotals", summary = "Totals by status, lossLevel, collapseGrade, structure or tag:NAME")
    @APIResponse(
            responseCode = "200",
            description = "The totals",
            content = @Content(schema = @Schema(ref = "PortfolioResource.GroupedTotals")))
    public Response totals(
            @PathParam("portfolio") String portfolio,
            @QueryParam("by") @DefaultValue("lossLevel") String by,
            UriInfo uri) {
        Parameters.requireKnown(uri, List.of("by"));
        portfolios.require(portfolio);
        return Response.ok(new GroupedTotals(by, portfolios.totals(portfolio, by)))
                .build();
    }

    @GET
    @Path("{portfolio}/buildings")
    @Produces({MediaType.APPLICATION_JSON, ListFormat.CSV_TYPE, ListFormat.GEOJSON_TYPE})
    @Operation(
            operationId = "listBuildings",
            summary = "Each building's latest result: a page as JSON, or all as CSV or GeoJSON")
    @Parameter(name = "status", in = ParameterIn.QUERY, description = "pending, done or failed; several with commas")
    @Parameter(name = "lossLevel", in = ParameterIn.QUERY, description = "Several with commas")
    @Parameter(name = "collapseGrade", in = ParameterIn.QUERY, description = "Several with commas")
    @Parameter(name = "currency", in = ParameterIn.QUERY)
    @Parameter(name = "structure", in = ParameterIn.QUERY)
    @Parameter(name = "tag", in = ParameterIn.QUERY, description = "NAME=VALUE")
    @Parameter(name = "q", in = ParameterIn.QUERY, description = "A part of the id or the name")
    @Parameter(name = "bbox", in = ParameterIn.QUERY, description = "west,south,east,north")
    @APIResponse(
            responseCode = "200",
            description = "The buildings",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "BuildingPage")),
                @Content(mediaType = ListFormat.CSV_TYPE),
                @Content(mediaType = ListFormat.GEOJSON_TYPE)
            })
    public Response buildings(
            @PathParam("portfolio") String portfolio,
            @QueryParam("sort") @Nullable String sort,
            @QueryParam("limit") @DefaultValue("100") String limit,
            @QueryParam("after") @Nullable String after,
            @QueryParam("format") @Nullable String format,
            HttpHeaders headers,
            UriInfo uri) {
        ListFormat form = ListFormat.of(headers, format);
        Parameters.requireKnown(uri, form == ListFormat.JSON ? PAGE_PARAMETERS : EXPORT_PARAMETERS);
        BuildingFilter filter = BuildingFilter.of(portfolio, uri.getQueryParameters());
        BuildingOrder order = BuildingOrder.of(sort);
        portfolios.require(portfolio);
        if (form != ListFormat.JSON) {
            return exports.download(portfolio, form, filter, order);
        }
        BuildingPage page = buildings.page(filter, order, after, Options.wholeNumber("limit", limit, 1, LARGEST_PAGE));
        return Response.ok(
                        new BuildingPage(page.items(), page.next(), insured.warnings(portfolio)),
                        MediaType.APPLICATION_JSON)
                .build();
    }

    @GET
    @Path("{portfolio}/buildings/{buildingId}")
    @Operation(operationId = "getBuilding", summary = "One building's latest assessment, with its history")
    @APIResponse(
            responseCode = "200",
            description = "The building",
            content = @Content(schema = @Schema(ref = "BuildingRecord")))
    public Response building(@PathParam("portfolio") String portfolio, @PathParam("buildingId") String buildingId) {
        return Response.ok(records.read(portfolio, buildingId)).build();
    }

    @DELETE
    @Needs(Role.SUBMITTER)
    @Path("{portfolio}/buildings/{buildingId}")
    @Operation(operationId = "retireBuilding", summary = "Take a building out of its portfolio; its history stays")
    @APIResponse(responseCode = "204", description = "Retired")
    public Response retire(@PathParam("portfolio") String portfolio, @PathParam("buildingId") String buildingId) {
        records.retire(portfolio, buildingId);
        return Response.noContent().build();
    }
}
