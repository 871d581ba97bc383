package dev.driftline.gateway.reference;

import dev.driftline.contracts.reference.ReferenceKind;
import dev.driftline.formats.Spool;
import dev.driftline.formats.upload.ReadOptions;
import dev.driftline.gateway.platform.http.Uploads;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;

/**
 * {@code /v1/hazard-maps}, {@code /v1/source-models}, {@code /v1/fragility-sets} and {@code /v1/records}: reference files
 * in, and what was read.
 */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public class ReferenceResource {
    private static final String ENTRY = "Its kind, name, hash, pinned name and time, with what it holds";

    private final Uploads files;
    private final ReferenceUploads uploads;
    private final ReferenceListing listing;

    ReferenceResource(Uploads files, ReferenceUploads uploads, ReferenceListing listing) {
        this.files = files;
        this.uploads = uploads;
        this.listing = listing;
    }

    @PUT
    @Path("hazard-maps/{name}")
    @Operation(operationId = "putHazardMap", summary = "Upload OpenQuake hazard curves, or Italy's grid")
    @Parameter(
            name = "add",
            in = ParameterIn.QUERY,
            description = "Keep the map's other measures",
            schema = @Schema(type = SchemaType.BOOLEAN))
    @APIResponse(
            responseCode = "200",
            description = ENTRY,
            content = @Content(schema = @Schema(ref = "ReferenceSummary")))
    public Response putHazardMap(@PathParam("name") String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        return put(ReferenceKind.HAZARD_MAP, name, uri, headers, body);
    }

    @PUT
    @Path("source-models/{name}")
    @Operation(
            operationId = "putSourceModel",
            summary = "Upload an NRML source model, a zipped OpenQuake job, or a table of point ruptures",
            description = "The query overrides the job's settings.")
    @Parameter(
            name = "gmm",
            in = ParameterIn.QUERY,
            description = "One ground-motion model for all regions; required without a logic tree",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "truncation",
            in = ParameterIn.QUERY,
            description = "In standard deviations, or none; 3 by default",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "maxDistance",
            in = ParameterIn.QUERY,
            description = "In km; 300 by default",
            schema = @Schema(type = SchemaType.NUMBER))
    @Parameter(
            name = "meshSpacing",
            in = ParameterIn.QUERY,
            description = "Of faults, in km; 5 by default",
            schema = @Schema(type = SchemaType.NUMBER))
    @Parameter(
            name = "areaSpacing",
            in = ParameterIn.QUERY,
            description = "In km; 10 by default",
            schema = @Schema(type = SchemaType.NUMBER))
    @Parameter(
            name = "binWidth",
            in = ParameterIn.QUERY,
            description = "Of magnitudes; 0.1 by default",
            schema = @Schema(type = SchemaType.NUMBER))
    @APIResponse(
            responseCode = "200",
            description = ENTRY,
            content = @Content(schema = @Schema(ref = "ReferenceSummary")))
    public Response putSourceModel(@PathParam("name") String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        return put(ReferenceKind.SOURCE_MODEL, name, uri, headers, body);
    }

    @PUT
    @Path("fragility-sets/{name}")
    @Operation(
            operationId = "putFragilitySet",
            summary = "Add NRML models, consequences or a taxonomy mapping to a set, from a file or a zip")
    @APIResponse(
            responseCode = "200",
            description = ENTRY,
            content = @Content(schema = @Schema(ref = "ReferenceSummary")))
    public Response putFragilitySet(
            @PathParam("name") String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        return put(ReferenceKind.FRAGILITY_SET, name, uri, headers, body);
    }

    @PUT
    @Path("records/{name}")
    @Operation(operationId = "putRecord", summary = "Upload an accelerogram: PEER AT2, ESM ASCII or plain columns")
    @Parameter(
            name = "units",
            in = ParameterIn.QUERY,
            description = "Such as g or cm/s2",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "dt",
            in = ParameterIn.QUERY,
            description = "The time step, in s",
            schema = @Schema(type = SchemaType.NUMBER))
    @APIResponse(
            responseCode = "200",
            description = ENTRY,
            content = @Content(schema = @Schema(ref = "ReferenceSummary")))
    public Response putRecord(@PathParam("name") String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        return put(ReferenceKind.RECORD, name, uri, headers, body);
    }

    @PUT
    @Path("uploads/{name}")
    @Operation(operationId = "putUpload", summary = "Upload a reference file or a zip, whose content tells its kind")
    @APIResponse(
            responseCode = "200",
            description = ENTRY,
            content = @Content(schema = @Schema(ref = "ReferenceSummary")))
    public Response putAny(@PathParam("name") String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        return put(null, name, uri, headers, body);
    }

    @GET
    @Path("hazard-maps")
    @Operation(operationId = "listHazardMaps", summary = "List the hazard maps")
    public Response hazardMaps() {
        return list(ReferenceKind.HAZARD_MAP);
    }

    @GET
    @Path("source-models")
    @Operation(operationId = "listSourceModels", summary = "List the source models")
    public Response sourceModels() {
        return list(ReferenceKind.SOURCE_MODEL);
    }

    @GET
    @Path("fragility-sets")
    @Operation(operationId = "listFragilitySets", summary = "List the fragility sets, the built-in ones too")
    public Response fragilitySets() {
        return list(ReferenceKind.FRAGILITY_SET);
    }

    @GET
    @Path("records")
    @Operation(operationId = "listRecords", summary = "List the records")
    public Response records() {
        return list(ReferenceKind.RECORD);
    }

    @GET
    @Path("hazard-maps/{name}")
    @Operation(operationId = "getHazardMap", summary = "Describe a hazard map, by name or name@hash")
    public Response hazardMap(@PathParam("name") String name) {
        return Response.ok(listing.describe(ReferenceKind.HAZARD_MAP, name)).build();
    }

    @GET
    @Path("source-models/{name}")
    @Operation(operationId = "getSourceModel", summary = "Describe a source model, by name or name@hash")
    public Response sourceModel(@PathParam("name") String name) {
        return Response.ok(listing.describe(ReferenceKind.SOURCE_MODEL, name)).build();
    }

    @GET
    @Path("fragility-sets/{name}")
    @Operation(operationId = "getFragilitySet", summary = "Describe a fragility set, with its ids")
    public Response fragilitySet(@PathParam("name") String name) {
        return Response.ok(listing.describe(ReferenceKind.FRAGILITY_SET, name)).build();
    }

    @GET
    @Path("records/{name}")
    @Operation(operationId = "getRecord", summary = "Describe a record, by name or name@hash")
    public Response record(@PathParam("name") String name) {
        return Response.ok(listing.describe(ReferenceKind.RECORD, name)).build();
    }

    private Response list(ReferenceKind kind) {
        return Response.ok(Map.of("items", listing.list(kind))).build();
    }

    private Response put(
            @Nullable ReferenceKind kind, String name, UriInfo uri, HttpHeaders headers, InputStream body) {
        // The body is taken first: a client that is still sending would see a broken connection, not the refusal.
        try (Spool file = files.receive(body, headers)) {
            Map<String, String> query = new HashMap<>();
            uri.getQueryParameters().forEach((option, values) -> query.put(option, String.join(",", values)));
            return Response.ok(uploads.upload(kind, name, file.path(), ReadOptions.from(query)))
                    .build();
        }
    }
}
