package dev.driftline.gateway.analysis;

import dev.driftline.contracts.analysis.BuildingLoss;
import dev.driftline.contracts.analysis.EventLoss;
import dev.driftline.contracts.check.Doc;
import dev.driftline.gateway.analysis.TableAnswers.Column;
import dev.driftline.gateway.platform.export.ListFormat;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/** The tables of a finished analysis. */
@Path(AnalysisResource.ROUTE)
@Produces({MediaType.APPLICATION_JSON, ListFormat.CSV_TYPE})
@Blocking
public class AnalysisTableResource {
    static final String LIMIT = "The rows of a page of JSON: 100 by default, and 10,000 at most";
    static final String AFTER = "The next of the page before";
    static final String FORMAT = "json or csv, in place of Accept";

    private static final List<Column<EventLoss>> EVENT_COLUMNS = List.of(
            new Column<>("event", EventLoss::event),
            new Column<>("year", EventLoss::year),
            new Column<>("source", EventLoss::source),
            new Column<>("magnitude", EventLoss::magnitude),
            new Column<>("lat", EventLoss::lat),
            new Column<>("lon", EventLoss::lon),
            new Column<>("currency", EventLoss::currency),
            new Column<>("groundUp", EventLoss::groundUp),
            new Column<>("insured", EventLoss::insured),
            new Column<>("net", EventLoss::net),
            new Column<>("deaths", EventLoss::deaths));

    private static final List<Column<BuildingLoss>> BUILDING_COLUMNS = List.of(
            new Column<>("buildingId", BuildingLoss::buildingId),
            new Column<>("group", BuildingLoss::group),
            new Column<>("currency", BuildingLoss::currency),
            new Column<>("exposed", BuildingLoss::exposed),
            new Column<>("groundUp", BuildingLoss::groundUp),
            new Column<>("insured", BuildingLoss::insured),
            new Column<>("net", BuildingLoss::net),
            new Column<>("deaths", BuildingLoss::deaths),
            new Column<>("tailShare", BuildingLoss::tailShare),
            new Column<>(
                    "excludedCode",
                    row -> row.excluded() == null ? null : row.excluded().code()),
            new Column<>(
                    "excluded",
                    row -> row.excluded() == null ? null : row.excluded().detail()));

    private final TableAnswers tables;

    AnalysisTableResource(TableAnswers tables) {
        this.tables = tables;
    }

    /** Some rows of the event loss table, in the order of the events. */
    public record EventPage(
            List<EventLoss> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}

    /** Some buildings' losses. Neighbours come together. */
    public record BuildingPage(
            List<BuildingLoss> items,

            @Doc("Give this as after, for the next page.") @Nullable
            String next) {}

    @GET
    @Path("{id}/events")
    @Operation(operationId = "listEventLosses", summary = "The event loss table")
    @Parameter(name = "limit", in = ParameterIn.QUERY, description = LIMIT)
    @Parameter(name = "after", in = ParameterIn.QUERY, description = AFTER)
    @Parameter(name = "format", in = ParameterIn.QUERY, description = FORMAT)
    @APIResponse(
            responseCode = "200",
            description = "A page of rows, or all of them as CSV",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(ref = "AnalysisTableResource.EventPage")),
                @Content(mediaType = ListFormat.CSV_TYPE)
            })
    public Response events(
            @PathParam("portfolio") String portfolio, @PathParam("id") String id, HttpHeaders headers, UriInfo uri) {
        return tables.answer(portfolio, id, AnalysisTable.EVENTS, EVENT_COLUMNS, EventPage::new, headers, uri);
    }

    @GET
    @Path("{id}/buildings")
    @Operation(
            operationId = "listBuildingLosses",
            summary = "Each building's mean losses, and its share of the 250-year tail")
    @Parameter(name = "limit", in = ParameterIn.QUERY, description = LIMIT)
    @Parameter(name = "after", in = ParameterIn.QUERY, description = AFTER)
    @Parameter(name = "format", in = ParameterIn.QUERY, description = FORMAT)
    @APIResponse(
            responseCode = "200",
            description = "A page of rows, or all of them as CSV",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(ref = "AnalysisTableResource.BuildingPage")),
                @Content(mediaType = ListFormat.CSV_TYPE)
            })
    public Response buildings(
            @PathParam("portfolio") String portfolio, @PathParam("id") String id, HttpHeaders headers, UriInfo uri) {
        return tables.answer(portfolio, id, AnalysisTable.BUILDINGS, BUILDING_COLUMNS, BuildingPage::new, headers, uri);
    }
}
