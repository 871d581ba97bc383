package dev.driftline.gateway.reference.hazard;

import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.contracts.reference.References;
import dev.driftline.contracts.reference.SourceModel;
import dev.driftline.contracts.reference.UnknownReference;
import dev.driftline.engine.HazardModel;
import dev.driftline.formats.export.SourceFeatures;
import dev.driftline.gateway.platform.access.Needs;
import dev.driftline.gateway.platform.access.Role;
import dev.driftline.gateway.platform.export.ListFormat;
import dev.driftline.gateway.platform.http.HttpProblem;
import dev.driftline.gateway.platform.http.Parameters;
import dev.driftline.messaging.reference.ReferenceLibrary;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/**
 * {@code /v1/source-models/{name}/hazard} and {@code /sources}. The request's worker thread loads the model, and the {@link
 * HazardThread} runs the engine. Nothing is stored.
 */
@Path("/v1")
@Blocking
public class SiteHazardResource {
    private static final int LARGEST_QUERY_BYTES = 100_000;

    private final ReferenceLibrary library;
    private final HazardThread thread;

    SiteHazardResource(ReferenceLibrary library, HazardThread thread) {
        this.library = library;
        this.thread = thread;
    }

    @POST
    @Path("source-models/{name}/hazard")
    @Needs(Role.READER)
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            operationId = "computeHazard",
            summary = "Hazard curves, shaking at return periods and uniform hazard spectra at some sites")
    @RequestBody(content = @Content(schema = @Schema(ref = "HazardQuery")))
    @APIResponse(
            responseCode = "200",
            description = "The hazard at each site",
            content = @Content(schema = @Schema(ref = "HazardAnswer")))
    public CompletionStage<Response> hazard(@PathParam("name") String name, UriInfo uri, InputStream body)
            throws IOException {
        byte[] json = body.readNBytes(LARGEST_QUERY_BYTES + 1);
        if (json.length > LARGEST_QUERY_BYTES) {
            throw new HttpProblem(413, "A request for hazard may have at most " + LARGEST_QUERY_BYTES + " bytes.");
        }
        Parameters.requireKnown(uri, List.of());
        HazardQuery query = StrictJson.read(json, HazardQuery.class);
        References references = library.lookup();
        String pinned = pin(references, name);
        HazardModel model = references.view(
                ReferenceKind.SOURCE_MODEL, pinned, HazardModel.class, data -> HazardModel.of((SourceModel) data));
        return thread.run(
                () -> Response.ok(HazardAnswer.of(pinned, model, query)).build());
    }

    @GET
    @Path("source-models/{name}/sources")
    @Produces({ListFormat.GEOJSON_TYPE, MediaType.APPLICATION_JSON})
    @Operation(operationId = "listSources", summary = "A source model's faults, zones and points, as GeoJSON")
    @APIResponse(
            responseCode = "200",
            description = "A FeatureCollection",
            content = @Content(mediaType = ListFormat.GEOJSON_TYPE))
    public Response sources(@PathParam("name") String name, UriInfo uri) {
        Parameters.requireKnown(uri, List.of());
        References references = library.lookup();
        SourceModel model = references.view(
                ReferenceKind.SOURCE_MODEL, pin(references, name), SourceModel.class, SourceModel.class::cast);
        return ListFormat.GEOJSON.download(name, out -> SourceFeatures.write(model, out));
    }

    private static String pin(References references, String name) {
        try {
            return references.pin(ReferenceKind.SOURCE_MODEL, name);
        } catch (UnknownReference e) {
            throw HttpProblem.notFound(e.detail());
        }
    }
}
